package org.aep4j.internal.simulation;

import org.aep4j.internal.kernel.Kernels;

/** What is simulated: one model at one threshold, with or without conditioning. */
interface Experiment {
    /** The levels that a point needs. */
    int dimension();

    /** Whether the integrand may jump, so that a small region can hold a large value. */
    boolean mayJump();

    /** The variables that one point computes, as a measure of its time and memory. */
    int variables();

    Sampler newSampler(Kernels kernels);

    /** Rounding, which no number of points mends, for a tail of this size. */
    double fixedError(double tail);
}
