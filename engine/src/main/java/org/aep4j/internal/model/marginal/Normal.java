package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/** The normal distribution. */
public final class Normal extends TileMarginal {
    private final double mean;
    private final double sd;

    public Normal(double mean, double sd) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.mean = Require.finite("mean", mean);
        this.sd = Require.positive("sd", sd);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - mean, x, count);
        math.scale(1 / sd, x, count);
        NormalTails.cdf(math, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        NormalTails.quantile(math, u, count);
        math.affine(sd, mean, u, count);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }
}
