package org.aep4j.internal.method.conditional.quadrature;

import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * A stretch of one risk's conditional levels, along which no kink is known.
 *
 * @param below the probability below it
 * @param above the probability above it
 * @param low the least value that the risk takes in it
 */
record SmoothInterval(int parent, double below, double mass, double above, double low, double high) {
    /** The level at a folded share of the way through. */
    double level(double share) {
        return FoldedProbability.of(
                below + mass * FoldedProbability.probability(share),
                above + mass * FoldedProbability.complement(share));
    }

    boolean isAtom() {
        return low >= high;
    }
}
