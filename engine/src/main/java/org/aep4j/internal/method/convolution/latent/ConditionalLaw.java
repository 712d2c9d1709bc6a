package org.aep4j.internal.method.convolution.latent;

import java.util.List;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The law of a copula's coordinates given its latent variable W, under which they are independent. The work that
 * depends on u alone is done once, as its <em>score</em>. Safe to share between threads.
 */
public interface ConditionalLaw {
    /** The number of components of W, which is 0 under independence. */
    int dimension();

    /** A key that is equal for two risks only if their conditional laws are. */
    Object lawOf(int risk);

    /** Replaces each folded u with its score. It rises with u, and is infinite at 0 and 1 alone. */
    void toScores(TileMath math, int risk, double[] u, int count);

    /**
     * Replaces each finite score with a coordinate that is analytic and rising in u. Over one unit of it, a 16-point
     * Gauss rule integrates the conditional cdf to about 1e-13, for every W. Over k units that is about exp(−30/k).
     */
    void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count);

    /**
     * Sets out[i·lanes + j] to the folded P[U_risk ≤ u_i | W_j], where u_i has the score {@code scores[first + i]}.
     * Each tail is accurate for itself, and the cdf is exact at 0 and 1. The lanes are the nodes, which are 1 or a
     * multiple of {@link Kernels#LANES}. The count times the lanes is at most the capacity of {@code math}.
     */
    void cdf(TileMath math, int risk, double[] scores, int first, int count, LatentNodes nodes, double[] out);

    /**
     * Integrates over W until each component meets its tolerance, or noise stops its error from falling, or the next
     * refinement would pass the limit on nodes. The first batch is evaluated whatever the limit. The nodes depend on
     * the integrand's values alone.
     *
     * @param tolerances by component
     */
    LatentIntegral integrate(LatentIntegrand integrand, List<Tolerance> tolerances, int mostNodes);
}
