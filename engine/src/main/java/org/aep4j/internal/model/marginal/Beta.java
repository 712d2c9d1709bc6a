package org.aep4j.internal.model.marginal;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The regularised incomplete beta function on [0, 1]. */
public final class Beta extends TileMarginal {
    private final double a;
    private final double b;

    public Beta(double a, double b) {
        super(0, 1);
        this.a = Gamma.shape("a", a);
        this.b = Gamma.shape("b", b);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= 1 ? FoldedProbability.ONE : standardCdf(x[i]);
        }
    }

    private double standardCdf(double z) {
        Checkpoint.poll();
        double lower = RegularizedBeta.value(z, a, b);
        return lower < 0.75 ? Math.abs(lower) : -Math.abs(RegularizedBeta.complement(z, a, b));
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        interpolants().cdfAt(math, x, count);
    }

    @Override
    public double endExponent() {
        return Math.min(Math.min(a, b), 1);
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return b < 1;
    }
}
