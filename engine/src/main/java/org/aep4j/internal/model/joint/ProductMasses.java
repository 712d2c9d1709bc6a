package org.aep4j.internal.model.joint;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Box masses of independent risks: the product of the marginal masses. */
final class ProductMasses extends BoxMasses {
    private final JointDistribution joint;
    private final boolean absoluteRounding;

    ProductMasses(JointDistribution joint) {
        this.joint = joint;
        this.absoluteRounding = joint.kernelAtValues().hasAbsoluteRounding();
    }

    @Override
    public int valuesPerBox() {
        return 2 * joint.dimension();
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return absoluteRounding;
    }

    @Override
    public void terms(TileMath math, int axis, double[] coordinates, int count) {
        joint.marginalCdf(math, axis, coordinates, count);
    }

    /**
     * A marginal's rounding reaches the product scaled by the other marginals' masses, and the squares are scaled
     * alike.
     */
    @Override
    public void evaluate(TileMath math, double[][] from, double[][] to, int count) {
        Arrays.fill(fraction, 0, count, 1);
        Arrays.fill(squares, 0, count, 0);
        for (int axis = 0; axis < from.length; axis++) {
            double[] low = from[axis];
            double[] high = to[axis];
            for (int i = 0; i < count; i++) {
                double mass = FoldedProbability.difference(low[i], high[i]);
                double own = low[i] * low[i] + high[i] * high[i] + (mass == 1 ? 0 : mass * mass);
                squares[i] = squares[i] * mass * mass + own * fraction[i] * fraction[i];
                fraction[i] *= mass;
            }
        }
    }
}
