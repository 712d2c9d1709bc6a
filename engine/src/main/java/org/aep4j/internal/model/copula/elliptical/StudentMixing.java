package org.aep4j.internal.model.copula.elliptical;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.OuterProduct;
import org.aep4j.internal.model.marginal.LogGammaQuantile;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.StudentTails;

/**
 * The mixing variable of a t copula. A t score over √df is a normal score times the scale 1/√χ², where χ² has df
 * degrees of freedom. The scale is held as its logarithm, so that no df is too small.
 */
final class StudentMixing implements ScoreMap {
    private static final double LOG_TWO = StrictMath.log(2);
    /**
     * From this df, t/√df and √χ² stay within exp(±300) at any probability. Their product is then the normal score, and
     * the former is the unmixed score. Below it that is the angle asinh(t/√df), and the product is taken in logarithms.
     */
    private static final double PLAIN_FROM = 2.5;
    /** A cap on the logarithm of a normal score, far beyond where the cdf is 0 or 1. */
    private static final double LARGEST_LOG = 300;
    /** By how much √χ² may exceed √df, to a probability of about 1e-8. Chosen. */
    private static final double SPREAD = 4;
    /** No normal score of a probability is greater. */
    private static final double LARGEST_SCORE = 40;

    private final double df;
    private final StudentTails tails;
    private final TileFunction logGammaQuantile;

    StudentMixing(double df, StudentTails tails) {
        this.df = df;
        this.tails = tails;
        this.logGammaQuantile = new LogGammaQuantile(df / 2);
    }

    @Override
    public int columns() {
        return 1;
    }

    /** The log scale at each uniform's quantile of χ². */
    @Override
    public void draw(TileMath math, double[][] uniforms, int index, double[][] state, int column, int count) {
        System.arraycopy(uniforms[index], 0, state[column], 0, count);
        toLogScale(math, state[column], count);
    }

    private void toLogScale(TileMath math, double[] u, int count) {
        logGammaQuantile.apply(math, u, count);
        math.affine(-0.5, -0.5 * LOG_TWO, u, count);
    }

    @Override
    public void toScores(TileMath math, double[][] state, int column, double[] u, int count) {
        tails.quantile(math, u, count);
        Hyperbolic.sinhOverScale(math, state[column], u, count);
    }

    @Override
    public void fromScores(TileMath math, double[][] state, int column, double[] scores, int count) {
        Hyperbolic.asinhOfScaled(math, state[column], scores, count);
        tails.cdf(math, scores, count);
    }

    @Override
    public List<LatentComponent> components() {
        return List.of(LatentComponent.Continuous.withQuantile(this::toLogScale));
    }

    @Override
    public void prepare(double[][] values) {
        if (df >= PLAIN_FROM) {
            values[0] = Arrays.stream(values[0])
                    .map(logScale -> StrictMath.exp(-logScale))
                    .toArray();
        }
    }

    @Override
    public void toUnmixedScores(TileMath math, double[] u, int count) {
        tails.quantile(math, u, count);
        if (df >= PLAIN_FROM) {
            Hyperbolic.sinh(math, u, count);
        }
    }

    /**
     * The conditional cdf varies only where the normal score is within some reach of 0, which a small √χ² may put at
     * any t. So the coordinate is linear in t as far as a large √χ² puts that reach, and logarithmic beyond.
     */
    @Override
    public void toSmoothCoordinate(TileMath math, double residualSd, double[] scores, int count) {
        double largestRoot = Math.sqrt(df) + SPREAD;
        double loading = Math.sqrt(1 - residualSd * residualSd);
        double reach = Math.max(loading * Math.min(largestRoot, LARGEST_SCORE), SMOOTH_UNIT * residualSd);
        double logRatio = StrictMath.log(largestRoot / reach);
        double[] logScales = math.borrow();
        for (int i = 0; i < count; i++) {
            logScales[i] = df >= PLAIN_FROM ? 0 : Math.abs(scores[i]);
        }
        if (df < PLAIN_FROM) {
            Hyperbolic.sinhOverScale(math, logScales, scores, count);
        }
        math.affine(1, logRatio, logScales, count);
        Hyperbolic.asinhOfScaled(math, logScales, scores, count);
        math.release(logScales);
        math.scale(reach / (SMOOTH_UNIT * residualSd), scores, count);
    }

    @Override
    public void standardise(
            TileMath math,
            double[] scores,
            int count,
            double[][] nodes,
            double slope,
            double[] offsets,
            int lanes,
            double[] out) {
        double[] mixing = nodes[0];
        if (df >= PLAIN_FROM) {
            math.scale(slope, scores, count);
            OuterProduct.affine(math, scores, count, mixing, offsets, lanes, out);
            return;
        }
        // sinh(a) = exp(|a|)·(1 − exp(−2|a|))/2, with the sign of a.
        double[] factors = math.borrow();
        for (int i = 0; i < count; i++) {
            factors[i] = Math.abs(scores[i]);
            for (int lane = 0, row = i * lanes; lane < lanes; lane++) {
                out[row + lane] = Math.min(factors[i] - mixing[lane], LARGEST_LOG);
            }
        }
        math.exp(1, out, count * lanes);
        math.expm1(-2, factors, count);
        for (int i = 0; i < count; i++) {
            double factor = Math.copySign(slope * factors[i] / 2, scores[i]);
            for (int lane = 0, row = i * lanes; lane < lanes; lane++) {
                out[row + lane] = factor * out[row + lane] + offsets[lane];
            }
        }
        math.release(factors);
    }
}
