package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/** The exponential of a normal variable. */
public final class Lognormal extends TileMarginal {
    /** Keeps the median within the limits of a scale. */
    private static final double LARGEST_MEANLOG = 230;

    private final double inverseMedian;
    private final double sdlog;

    private Lognormal(double inverseMedian, double sdlog) {
        super(0, Double.POSITIVE_INFINITY);
        this.inverseMedian = inverseMedian;
        this.sdlog = sdlog;
    }

    public static TileMarginal of(double meanlog, double sdlog) {
        Require.between("meanlog", meanlog, -LARGEST_MEANLOG, LARGEST_MEANLOG);
        return new Lognormal(StrictMath.exp(-meanlog), Require.positive("sdlog", sdlog));
    }

    public static TileMarginal withMoments(double mean, double sd) {
        Require.positive("mean", mean);
        double variation = Require.positive("sd", sd) / mean;
        Require.that(variation >= 1e-50 && variation <= 1e50, "sd", "from 1e-50 to 1e50 times the mean", sd);
        double square = variation * variation;
        return new Lognormal(Math.sqrt(1 + square) / mean, Math.sqrt(StrictMath.log1p(square)));
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        // log(x/median) keeps the digits that log(x) − meanlog would cancel.
        math.log(inverseMedian, x, count);
        math.scale(1 / sdlog, x, count);
        NormalTails.cdf(math, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        NormalTails.quantile(math, u, count);
        math.exp(sdlog, u, count);
        math.scale(1 / inverseMedian, u, count);
    }

    /** The slope of log cdf against log x, a rounding of the median above 0. */
    @Override
    public double endExponent() {
        return Math.min(-StrictMath.log(Math.ulp(1.0)) / (sdlog * sdlog), 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }
}
