package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival exp(−rate·(x − location)). */
public final class Exponential extends TileMarginal {
    private final double rate;

    public Exponential(double rate, double location) {
        super(location, Double.POSITIVE_INFINITY);
        this.rate = Require.positive("rate", rate);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.foldedOneMinusExp(-rate, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.affine(-1 / rate, lowerEnd(), u, count);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }
}
