package org.aep4j.internal.numerics.kernel;

import java.util.EnumSet;
import java.util.Set;

/** The kernels that are warmed up one by one. */
enum Kernel {
    EXP,
    FOLDED_EXP,
    LOG,
    LOG_OF_FOLDED,
    NORMAL_CDF,
    POLYNOMIAL,
    WITH_OPPOSITE_SIGN,
    FOLDED_PRODUCT,
    SPLIT_WEIGHTS,
    COORDINATES,
    ACCUMULATE,
    SUM_ROWS,
    MULTIPLY,
    FOLDED_DIFFERENCES,
    ADD_SCALED_ROWS,
    SCALE,
    ADD_OUTER_PRODUCT,
    HORNER,
    COMPLEX_MULTIPLY,
    COMPLEX_DIVIDE,
    COMPLEX_POWER,
    SUMS_AND_DIFFERENCES,
    RADIX_2,
    RADIX_4,
    LEAVES;

    /** Those of {@link Kernels}. The others are {@link BlockKernels}. */
    static Set<Kernel> ofTiles() {
        return EnumSet.range(EXP, SUM_ROWS);
    }
}
