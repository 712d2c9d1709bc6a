package org.aep4j.internal.model.copula.gumbel;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Maps a normal score to log V, for the positive stable V of {@link StableFrailty}. In Kanter's form, log V is a
 * constant plus (θ − 1)·(B − log E), for the independent {@link KanterTerm} B ≥ 0 and standard exponential E. So with
 * c = exp(−x),
 *
 * <pre>P[B − log E ≤ x] = exp(−c)·∫ P[B ≤ log(1 + t/c)]·exp(−t) dt,   over t > 0.</pre>
 *
 * The integrand is smooth in log t for every θ and x, and either tail is a sum of positive terms.
 */
final class StableQuantile implements TileFunction {
    /** The trapezoid rule's step in log t. Derived: the rule's relative error is about exp(−π²/step), a rounding. */
    private static final double STEP = 0.25;
    /** The greatest log t. Derived: exp(−t) is then below 1e-18. */
    private static final double HIGHEST = 3.75;
    /** How far the logarithm of the integrand falls before the rule ends below. Derived, as {@link #HIGHEST}. */
    private static final double DEPTH = 42;
    /** How many quantiles are kept, since the rules of one call share most scores. Chosen; it affects only the cost. */
    private static final int MOST_KEPT = 4096;

    private static final BrentSolver SOLVER = new BrentSolver(2e-16, 1e-15, 0);

    private final double theta;
    private final KanterTerm term;
    private final Map<Double, Double> known = new ConcurrentHashMap<>();

    StableQuantile(double theta) {
        this.theta = theta;
        this.term = new KanterTerm(theta);
    }

    @Override
    public void apply(TileMath math, double[] scores, int count) {
        double[] logOdds = math.borrowCopy(scores, count);
        NormalTails.cdf(math, logOdds, count);
        math.logit(logOdds, count);
        for (int i = 0; i < count; i++) {
            Double x = known.get(scores[i]);
            if (x == null) {
                x = quantile(math, logOdds[i]);
                if (known.size() < MOST_KEPT) {
                    known.put(scores[i], x);
                }
            }
            scores[i] = term.leastLog() + (theta - 1) * x;
        }
        math.release(logOdds);
    }

    /** That of B − log E. The sums of the two terms' own quantiles, at less than half of either tail, bracket it. */
    private double quantile(TileMath caller, double logOdds) {
        double low = sumOfQuantiles(Math.min(logOdds, 0) - 2);
        double high = sumOfQuantiles(Math.max(logOdds, 0) + 2);
        TileMath math = new TileMath(caller.kernels(), nodes(high));
        return SOLVER.findRoot(x -> logOdds(math, x) - logOdds, low, high);
    }

    private double sumOfQuantiles(double logOdds) {
        return term.quantile(logOdds) - StrictMath.log(StrictMath.log1p(StrictMath.exp(-logOdds)));
    }

    /** In the upper tail the integrand falls only as t^(1/θ), until t is below c. */
    private int nodes(double x) {
        return (int) ((HIGHEST + DEPTH + Math.min(Math.max(x, 0), DEPTH * (theta - 1))) / STEP);
    }

    /** The log-odds of B − log E ≤ x. */
    private double logOdds(TileMath math, double x) {
        int count = nodes(x);
        double[] weights = math.borrow();
        Arrays.setAll(weights, i -> HIGHEST - STEP * i);
        double[] cdf = math.borrowCopy(weights, count);
        math.affine(1, x, cdf, count);
        math.logOnePlusExp(cdf, count);
        term.cdf(math, cdf, count);
        math.exp(1, weights, count);
        double[] decay = math.borrowCopy(weights, count);
        math.exp(-1, decay, count);
        math.multiply(decay, weights, count);
        double below = 0;
        double above = 0;
        for (int i = count - 1; i >= 0; i--) {
            below += STEP * weights[i] * FoldedProbability.probability(cdf[i]);
            above += STEP * weights[i] * FoldedProbability.complement(cdf[i]);
        }
        math.release(decay);
        math.release(cdf);
        math.release(weights);
        double c = StrictMath.exp(-x);
        return StrictMath.log(below) - c - StrictMath.log(StrictMath.exp(-c) * above - StrictMath.expm1(-c));
    }
}
