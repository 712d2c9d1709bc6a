package org.aep4j.internal.method.cubes.levels;

import java.util.Locale;
import org.aep4j.InvalidInputException;

/**
 * The deepest level that a run could ever finish, and the check of the option {@code levels} against it. Within the
 * limit, counts of cubes and of evaluations fit a long.
 *
 * @param branching the ratio of the numbers of cubes in successive levels
 * @param qualifier what the error message puts before the number of cubes: "about " if that is approximate, or else ""
 */
public record DepthLimit(int dimension, int branching, String qualifier) {
    /** The most cube corners in one level: weeks of work for one thread. Chosen, not fitted; affects no error. */
    private static final double MOST_CORNERS = 1e15;

    public int deepest() {
        int levels = 0;
        for (double corners = 1 << dimension; corners <= MOST_CORNERS; corners *= branching) {
            levels++;
        }
        return levels;
    }

    public void check(int levels) {
        if (levels > deepest()) {
            throw new InvalidInputException(
                    "levels",
                    "must be from 1 to " + deepest() + " in " + dimension + " dimensions, but is " + levels
                            + ": that is " + qualifier + formatCubeCount(levels) + " cubes, which could never finish");
        }
    }

    /**
     * The number of cubes in n levels, (b^n − 1)/(b − 1) ≈ b^n/(b − 1) for the branching b, as text. It is found
     * through its logarithm, since it may overflow a double.
     */
    private String formatCubeCount(int levels) {
        double log10Count = levels * StrictMath.log10(branching) - StrictMath.log10(branching - 1);
        long exponent = (long) log10Count;
        return String.format(Locale.ROOT, "%.2fe%d", StrictMath.pow(10, log10Count - (double) exponent), exponent);
    }
}
