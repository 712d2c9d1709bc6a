package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.exact;

import java.util.Arrays;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** All the mass at one value. */
public final class Constant extends TileMarginal {
    public Constant(double value) {
        super(Require.finite("value", value), value);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        double distance = lowerEnd() - origin;
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= distance ? FoldedProbability.ONE : FoldedProbability.ZERO;
        }
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        Arrays.fill(u, 0, count, lowerEnd());
    }

    @Override
    public double endExponent() {
        return 1;
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return false;
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError mean() {
                return exact(lowerEnd());
            }

            @Override
            public ValueWithError variance() {
                return ValueWithError.ZERO;
            }
        };
    }
}
