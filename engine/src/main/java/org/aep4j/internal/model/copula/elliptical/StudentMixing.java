package org.aep4j.internal.model.copula.elliptical;

import org.aep4j.internal.model.marginal.LogGammaQuantile;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.StudentTails;

/**
 * The mixing variable of a t copula. A t score over √df is a normal score times the scale 1/√χ², where χ² has df
 * degrees of freedom. The scale is held as its logarithm, so that no df is too small.
 */
final class StudentMixing {
    private static final double LOG_TWO = StrictMath.log(2);

    private final StudentTails tails;
    private final TileFunction logGammaQuantile;

    StudentMixing(double df, StudentTails tails) {
        this.tails = tails;
        this.logGammaQuantile = new LogGammaQuantile(df / 2);
    }

    /** Replaces each folded uniform with the log scale at that quantile of χ². */
    void logScale(TileMath math, double[] u, int count) {
        logGammaQuantile.apply(math, u, count);
        math.affine(-0.5, -0.5 * LOG_TWO, u, count);
    }

    /** Replaces each folded coordinate of the copula with its normal score, given the log scales. */
    void toScores(TileMath math, double[] logScales, double[] u, int count) {
        tails.quantile(math, u, count);
        Hyperbolic.sinhOverScale(math, logScales, u, count);
    }

    /** The inverse of {@link #toScores}. */
    void fromScores(TileMath math, double[] logScales, double[] scores, int count) {
        Hyperbolic.asinhOfScaled(math, logScales, scores, count);
        tails.cdf(math, scores, count);
    }
}
