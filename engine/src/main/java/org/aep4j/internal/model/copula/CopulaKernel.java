package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A copula in two stages, so that the work on one coordinate is shared by all the corners that have it. */
public interface CopulaKernel {
    /** Replaces each {@link FoldedProbability} marginal probability with the term that {@link #combine} wants. */
    void terms(TileMath math, double[] u, int count);

    /**
     * Row i of {@code out} becomes the {@link FoldedProbability} copula value of the terms in the table's rows {@code
     * rows[i·dimension + k]}. Rows are as in {@link Kernels}; only their first {@code lanes} values matter.
     */
    void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out);

    /** Whether small values are accurate only to a rounding of 1, rather than to a rounding of themselves. */
    default boolean hasAbsoluteRounding() {
        return false;
    }
}
