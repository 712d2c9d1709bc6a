package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival (1 + (x/scale)^c)^−k. With k = 1 it is the log-logistic family. */
public final class Burr extends TileMarginal {
    private final double c;
    private final double k;
    private final double scale;

    public Burr(double c, double k, double scale) {
        super(0, Double.POSITIVE_INFINITY);
        this.c = Require.positive("c", c);
        this.k = Require.positive("k", k);
        this.scale = Require.positive("scale", scale);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.log(1 / scale, x, count);
        // With a large c and a small k, (x/scale)^c overflows while the survival is still large.
        math.scale(c, x, count);
        math.logOnePlusExp(x, count);
        math.foldedOneMinusExp(-k, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.scale(-1 / k, u, count);
        math.logExpm1(u, count);
        math.exp(1 / c, u, count);
        math.scale(scale, u, count);
    }

    @Override
    public double endExponent() {
        return Math.min(c, 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.ofPowerTail(order, c * k);
    }
}
