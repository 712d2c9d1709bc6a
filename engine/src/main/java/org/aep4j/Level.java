package org.aep4j;

import java.time.Duration;
import java.util.OptionalDouble;
import org.aep4j.internal.method.result.TraceEntry;

/**
 * Where a call stood after one level, pass or round. Levels that were computed together share their evaluations and
 * time.
 */
public final class Level {
    private final TraceEntry step;

    Level(TraceEntry step) {
        this.step = step;
    }

    /** The level's number, from 1. */
    public int number() {
        return step.number();
    }

    /** The method's value of the cdf, as computed: at a shallow level it can lie outside [0, 1]. */
    public double value() {
        return step.unclampedCdf();
    }

    /** The error that the call would have reported had it stopped here. */
    public double error() {
        return step.error();
    }

    /** The number of cubes in this level; for quadrature and simulation, of nodes or points. */
    public long cubes() {
        return step.size();
    }

    /** The evaluations since the call began. */
    public long evaluations() {
        return step.evaluations();
    }

    /** For GAEP, the paper's D_n: how far the function is from the threshold, at most, where the next cubes start. */
    public OptionalDouble residual() {
        TraceEntry.Residual residual = step.residual();
        return residual == null ? OptionalDouble.empty() : OptionalDouble.of(residual.absolute());
    }

    /** For GAEP, the paper's R_n: D_n over the function's rise from the lower ends to the threshold. */
    public OptionalDouble relativeResidual() {
        TraceEntry.Residual residual = step.residual();
        return residual == null ? OptionalDouble.empty() : OptionalDouble.of(residual.relative());
    }

    /** The time since the call began. */
    public Duration elapsed() {
        return Duration.ofNanos(step.elapsedNanos());
    }
}
