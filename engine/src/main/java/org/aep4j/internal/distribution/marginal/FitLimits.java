package org.aep4j.internal.distribution.marginal;

import org.aep4j.Accuracy;
import org.aep4j.internal.numerics.Tolerance;

/**
 * What the fit of a marginal aims at, and how much work it may take. None of it depends on a call.
 *
 * @param target the error that is aimed at: its absolute part, plus its relative part of the smaller tail
 * @param samples the most probabilities of a curve
 * @param latticePoints the most probabilities of a table
 * @param evaluations the most evaluations of all a curve's probabilities
 */
public record FitLimits(Tolerance target, int samples, int latticePoints, long evaluations) {
    /** Samples are asked to be this many times more accurate than the fit. Chosen; it affects the cost. */
    static final double SAMPLE_ERROR_RATIO = 16;

    /** What most samples are asked for. */
    public Accuracy sampleAccuracy() {
        return Accuracy.relative(target.relative() / SAMPLE_ERROR_RATIO);
    }

    /** The least error that is stated. It covers the rounding of the curve's own arithmetic, in log-odds up to 100. */
    Tolerance leastError() {
        return new Tolerance(Double.MIN_NORMAL, 1e-13);
    }
}
