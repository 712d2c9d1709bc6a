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
 * @param noise the least relative error that the method is asked for, since it would work long and not reach less
 * @param noiseAtKinks the same on a breakpoint, where a sample only checks the polynomials on its two sides
 */
public record FitLimits(
        Tolerance target, int samples, int latticePoints, long evaluations, double noise, double noiseAtKinks) {
    public FitLimits(Tolerance target, int samples, int latticePoints, long evaluations) {
        this(target, samples, latticePoints, evaluations, 0, 0);
    }

    /** Samples are asked to be this many times more accurate than the fit. Chosen; it affects the cost. */
    static final double SAMPLE_ERROR_RATIO = 16;

    /** What most samples are asked for. */
    public Accuracy sampleAccuracy() {
        return Accuracy.relative(sampleError(target.relative()));
    }

    /** The relative error to ask of a sample, given that which the fit may have. */
    double sampleError(double ofFit) {
        return Math.max(Math.min(ofFit, 1) / SAMPLE_ERROR_RATIO, noise);
    }

    public FitLimits withNoise(double anywhere, double atKinks) {
        return new FitLimits(target, samples, latticePoints, evaluations, anywhere, atKinks);
    }

    /** The least error that is stated. It covers the rounding of the curve's own arithmetic, in log-odds up to 100. */
    Tolerance leastError() {
        return new Tolerance(Double.MIN_NORMAL, 1e-13);
    }
}
