package org.aep4j.internal.method.cubes.levels;

import org.aep4j.internal.method.result.SignedMass;
import org.apache.commons.numbers.core.DD;

/** The masses of a box inside the region and of a box round it. The truth is between them. */
public record BoxBounds(SignedMass inner, SignedMass outer) {
    /** The least that a value can be wrong by, or a negative number if it lies inside. */
    double leastError(DD value) {
        return Math.max(
                inner.value().subtract(value).doubleValue(),
                value.subtract(outer.value()).doubleValue());
    }

    /** The most that a value can be wrong by. */
    public double largestError(DD value) {
        return Math.max(distance(value, inner), distance(value, outer));
    }

    private static double distance(DD value, SignedMass bound) {
        return Math.abs(value.subtract(bound.value()).doubleValue())
                + bound.noise()
                + SignedMass.sharedRounding(bound.value());
    }
}
