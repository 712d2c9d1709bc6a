package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A copula's coordinates in turn, each given those before it. What the earlier ones imply is a state, with one column
 * for each of its numbers and one lane for each path. Probabilities are {@link FoldedProbability}. A lane's results depend on that
 * lane alone. Immutable.
 */
public interface RosenblattTransform {
    /** A transform that starts from latent variables resolves each coordinate's tails down to this probability. */
    double LATENT_RESOLUTION = 1e-40;

    int columns();

    /** The uniform levels that a path needs before its first coordinate. */
    default int latents() {
        return 0;
    }

    /** Sets the state from the latent levels, which it may overwrite. Its columns are 0 before. */
    default void start(TileMath math, double[][] levels, double[][] state, int count) {}

    /** Replaces each u with the conditional probability that this coordinate is at most u. It must be random. */
    void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count);

    /** Replaces each level with the coordinate's conditional quantile, and conditions the state on that. */
    void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count);

    /** Whether the earlier coordinates leave this one open. Those that they fix come last. */
    default boolean isRandom(int coordinate) {
        return true;
    }

    /** Whether this coordinate all but fixes a later one, so that an integrand may have steps along it. */
    default boolean pinsLater(int coordinate) {
        return false;
    }

    /** Whether the conditional distributions start above 0, at an edge that depends on the state. */
    default boolean hasEdge() {
        return false;
    }
}
