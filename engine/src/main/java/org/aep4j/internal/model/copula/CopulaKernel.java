package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A copula's cdf in two stages, so that the work on one coordinate is shared by all the corners that have it. */
public interface CopulaKernel {
    /**
     * A probability this far below a result cannot reach its last digit, with four digits to spare. A kernel's
     * resolution is this share of the smallest result.
     */
    double NEGLIGIBLE_SHARE = 1e-20;

    /** Replaces each {@link FoldedProbability folded} marginal probability with its term for {@link #combine}. */
    void terms(TileMath math, double[] u, int count);

    /**
     * Row i of {@code out} becomes the {@link FoldedProbability folded} copula value of the terms in the table's rows
     * {@code rows[i·dimension + k]}. Rows are as in {@link Kernels}; only their first {@code lanes} values matter.
     */
    void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out);

    /** Whether small values are accurate only to a rounding of 1, rather than to a rounding of themselves. */
    default boolean hasAbsoluteRounding() {
        return false;
    }
}
