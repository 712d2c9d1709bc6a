package org.aep4j.internal.method.conditional.quadrature;

import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * An interval of one axis's uniforms in which the integrand has no known kink, jump or steep step.
 *
 * @param parent the lane of the path that it continues
 * @param below the probability below it
 * @param mass its length
 * @param above the probability above it, kept apart so that an interval near 1 loses no digits
 * @param low the least value that the risk takes in it
 * @param high the greatest
 */
record SmoothInterval(int parent, double below, double mass, double above, double low, double high) {
    /** The folded uniform at a folded fraction of the way through. */
    double uniform(double fraction) {
        return FoldedProbability.of(
                below + mass * FoldedProbability.probability(fraction),
                above + mass * FoldedProbability.complement(fraction));
    }

    boolean isAtom() {
        return low >= high;
    }
}
