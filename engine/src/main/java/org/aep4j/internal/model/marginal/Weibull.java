package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival exp(−(x/scale)^shape). */
public final class Weibull extends TileMarginal {
    private final double shape;
    private final double scale;

    public Weibull(double shape, double scale) {
        super(0, Double.POSITIVE_INFINITY);
        this.shape = Require.positive("shape", shape);
        this.scale = Require.positive("scale", scale);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.log(1 / scale, x, count);
        math.exp(shape, x, count);
        math.foldedOneMinusExp(-1, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.log(-1, u, count);
        math.exp(1 / shape, u, count);
        math.scale(scale, u, count);
    }

    @Override
    public double endExponent() {
        return Math.min(shape, 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }
}
