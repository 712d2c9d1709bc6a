package org.aep4j.internal.method.conditional.simulation;

import java.util.Optional;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.kernel.Kernels;

/** What is simulated: one model at one threshold, with or without conditioning. */
interface Integrand {
    /** The levels that a point needs. */
    int dimension();

    /** Whether the integrand may jump, so that a small region can hold a large value. */
    boolean mayJump();

    /** Whether several risks are mixtures, whose rare components may make a tail together. */
    default boolean hasRareCombinations() {
        return false;
    }

    /** The variables that one point computes, as a measure of its time and memory. */
    int variables();

    Sampler newSampler(Kernels kernels);

    /** Rounding, which no number of points mends, for a tail of this size. */
    double fixedError(double tail);

    /** The rounding mass, if that must be measured with the run's own points and so is no part of the fixed error. */
    default Optional<RoundingMass> singularity() {
        return Optional.empty();
    }
}
