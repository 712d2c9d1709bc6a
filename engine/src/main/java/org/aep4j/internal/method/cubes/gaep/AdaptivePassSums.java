package org.aep4j.internal.method.cubes.gaep;

import org.aep4j.internal.numerics.ExactSum;

/** The sums of a pass of the method {@code adaptive}: one worker's, or the total. */
final class AdaptivePassSums {
    /** The signed masses of the cubes, and the accepted mass estimates. */
    final ExactSum mass = new ExactSum();

    /** The sum of the squared terms of that mass, which measures its rounding error. */
    final ExactSum squares = new ExactSum();

    /** The sum of the accepted error estimates: the truncation error. */
    final ExactSum error = new ExactSum();

    /**
     * The signed sum of what {@link AdaptiveWorker} discounts from each change Δ as rounding error. True rounding
     * errors cancel in it, and a bias does not.
     */
    final ExactSum roundingBias = new ExactSum();

    /** The number of nodes that were estimated. */
    long cubes;

    /** The local tolerance below which a further node would be split. */
    double refinesBelow;

    void add(AdaptivePassSums other) {
        mass.add(other.mass);
        squares.add(other.squares);
        error.add(other.error);
        roundingBias.add(other.roundingBias);
        cubes += other.cubes;
        refinesBelow = Math.max(refinesBelow, other.refinesBelow);
    }
}
