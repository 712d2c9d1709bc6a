package org.aep4j.internal.method.result;

import org.jspecify.annotations.Nullable;

/**
 * The state of a run after one level of AEP or GAEP, one pass of quadrature or one round of a simulation. The
 * evaluations and the time count from the start of the run. The public {@code Level} wraps it.
 *
 * @param number from 1
 * @param size the cubes, nodes or points of this step alone
 */
public record TraceEntry(
        int number,
        double unclampedCdf,
        double error,
        long size,
        long evaluations,
        long elapsedNanos,
        @Nullable Residual residual) {
    /** The GAEP paper's D_n and R_n. */
    public record Residual(double absolute, double relative) {}
}
