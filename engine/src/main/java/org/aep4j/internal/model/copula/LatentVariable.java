package org.aep4j.internal.model.copula;

import java.util.List;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A random vector W given which a copula's coordinates are independent: C(u) = E[Π P[U_k ≤ u_k | W]]. The work that
 * depends on u alone is done once, as its <em>score</em>, and so is that on W alone. Probabilities are {@link
 * FoldedProbability folded}. Safe to share between threads.
 */
public interface LatentVariable {
    /** The least tail probability that a score must tell from smaller ones. */
    double LEAST_TAIL = 1e-270;

    /** W's independent components, from the one of least effect. There are none under independence. */
    List<LatentComponent> components();

    /** From values of W, by component and then by node, to the rows that {@link #cdf} reads. It may reuse them. */
    default double[][] prepare(double[][] values) {
        return values;
    }

    /** A key that is equal for two risks only if their conditional laws are. */
    default Object lawOf(int risk) {
        return 0;
    }

    /** A risk whose conditional cdf is the steepest. */
    default int steepestRisk() {
        return 0;
    }

    /** Replaces each u with its score. It rises with u, and is infinite at 0 and 1 alone. */
    void toScores(TileMath math, int risk, double[] u, int count);

    /**
     * Replaces each finite score with a coordinate that is analytic and rising in u. Over one unit of it, a 16-point
     * Gauss rule integrates the conditional cdf to about 1e-13, for every W.
     */
    void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count);

    /**
     * Sets out[i·lanes + j] to P[U_risk ≤ u_i | W_j], where u_i has the score {@code scores[i]}. Each tail is accurate
     * for itself, and the cdf is exact at 0 and 1. The scores may be overwritten.
     *
     * @param nodes as {@link #prepare} gives them, with at least this many lanes, which are 1 or a multiple of {@link
     *     Kernels#LANES}
     */
    void cdf(TileMath math, int risk, double[] scores, int count, double[][] nodes, int lanes, double[] out);

    /** Replaces each u with the score that a map gives it, but for 0 and 1, whose scores are infinite. */
    static void toScores(TileMath math, TileFunction map, double[] u, int count) {
        double[] scores = math.borrow();
        for (int i = 0; i < count; i++) {
            scores[i] = Math.copySign(Math.max(Math.abs(u[i]), LEAST_TAIL), u[i]);
        }
        map.apply(math, scores, count);
        for (int i = 0; i < count; i++) {
            double tail = FoldedProbability.of(FoldedProbability.probability(u[i]), FoldedProbability.complement(u[i]));
            u[i] = tail == 0 ? -1 / tail : scores[i];
        }
        math.release(scores);
    }
}
