package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of a copula, C(u_k | u_1, …, u_(k−1)), and its inverse, for a tile of paths. A position is
 * an index in the order of conditioning.
 *
 * <p>What the earlier positions imply is a state: an array by column and then by lane, with one path to a lane.
 * Probabilities are {@link FoldedProbability folded}. A lane's results depend on that lane alone. Immutable.
 */
public interface RosenblattTransform {
    /**
     * A transform that starts from latent variables resolves each coordinate's tails down to this probability. Chosen,
     * not fitted. Simulation adds it to the stated error, once for each risk.
     */
    double LATENT_RESOLUTION = 1e-40;

    /** The number of columns of the state. */
    int stateSize();

    /** The number of uniforms that a path needs for its latent variables, before its first position. */
    default int latentUniforms() {
        return 0;
    }

    /** Sets the state, which is 0 before, from the latent variables' uniforms. It may overwrite those. */
    default void start(TileMath math, double[][] uniforms, double[][] state, int count) {}

    /** Replaces each u with the conditional cdf there of the coordinate at a position that {@link #isRandom}. */
    void cdf(TileMath math, int position, double[][] state, double[] u, int count);

    /** Replaces each uniform with the coordinate's conditional quantile, and conditions the state on that value. */
    void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count);

    /** Whether this coordinate is random given the earlier ones. Those that they determine come last. */
    default boolean isRandom(int position) {
        return true;
    }

    /**
     * Whether this coordinate nearly determines a later one, so that an integrand may have steps along it. Quadrature
     * then seeks breakpoints there, and simulation states its error more cautiously.
     */
    default boolean nearlyDeterminesLater(int position) {
        return false;
    }

    /** Whether the conditional distributions have a lower end above 0 that depends on the state. */
    default boolean hasStateDependentSupport() {
        return false;
    }
}
