package org.aep4j.internal.method.cubes.levels;

import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;

/**
 * Bounds on P[f(X) ≤ s] from two boxes.
 *
 * @param inner the mass of a box inside the region f ≤ s
 * @param outer the mass of a box that contains the region
 */
public record BoxBounds(SignedMass inner, SignedMass outer) {
    /** The mean of the two bounds: the result before any level is known. */
    public DD midpoint() {
        return inner.value().add(outer.value()).multiply(0.5);
    }

    /** A result whose stated error is min(error, {@link #largestError}) + fixedError. */
    public Probability capError(DD value, double error, double fixedError) {
        return Probability.of(value, Math.min(error, largestError(Probability.clamp(value))) + fixedError);
    }

    /** A lower bound on a value's error: how far it lies outside the bounds. It is negative between them. */
    double leastError(DD value) {
        return Math.max(
                inner.value().subtract(value).doubleValue(),
                value.subtract(outer.value()).doubleValue());
    }

    /** An upper bound on a value's error: its distance from the further bound, plus that bound's rounding error. */
    public double largestError(DD value) {
        return Math.max(distance(value, inner), distance(value, outer));
    }

    private static double distance(DD value, SignedMass bound) {
        return Math.abs(value.subtract(bound.value()).doubleValue())
                + bound.noise()
                + SignedMass.systematicRoundingError(bound.value());
    }
}
