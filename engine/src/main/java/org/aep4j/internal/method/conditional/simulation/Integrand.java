package org.aep4j.internal.method.conditional.simulation;

import java.util.Optional;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * A function on the unit cube whose mean is P[f(X) ≤ s], for one model and one threshold: an indicator, or a
 * conditional probability.
 */
interface Integrand {
    /** The number of uniforms in a point. */
    int dimension();

    /** Whether it may have a jump or a steep step, so that a small region can hold a large value. */
    boolean mayJump();

    /** Whether several risks are mixtures, whose rare components may make a tail together. */
    default boolean hasRareCombinations() {
        return false;
    }

    /** The number of random variables that one point computes, as a measure of its memory. */
    int variables();

    /** The same, with those that it does not keep, as a measure of its time. */
    default int work() {
        return variables();
    }

    Sampler newSampler(Kernels kernels);

    /** The error from rounding in a tail of this size, which no number of points reduces. */
    double irreducibleError(double tail);

    /**
     * The rounding mass, if the density may be singular at the threshold. It must then be measured with the run's own
     * points, and is no part of {@link #irreducibleError}.
     */
    default Optional<RoundingMass> singularRoundingMass() {
        return Optional.empty();
    }
}
