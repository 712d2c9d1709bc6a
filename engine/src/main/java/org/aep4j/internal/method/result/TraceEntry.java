package org.aep4j.internal.method.result;

import org.jspecify.annotations.Nullable;

/** The state of a run after one level. The evaluations and the time count from the start of the run. */
public record TraceEntry(
        int level,
        double rawValue,
        double error,
        long cubes,
        long evaluations,
        long elapsedNanos,
        @Nullable Residual residual) {
    /** The GAEP paper's D_n and R_n. */
    public record Residual(double absolute, double relative) {}
}
