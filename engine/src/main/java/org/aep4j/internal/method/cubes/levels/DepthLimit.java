package org.aep4j.internal.method.cubes.levels;

import java.util.Locale;
import org.aep4j.InvalidInputException;

/**
 * Refuses depths that could never finish. Within the limit, counts fit a long.
 *
 * @param branching how many times as many cubes each level has as the one before
 * @param hedge a word and a space for where that is not exact, or else nothing
 */
public record DepthLimit(int dimension, int branching, String hedge) {
    /** Weeks of work for one thread. */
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
                            + ": that is " + hedge + cubes(levels) + " cubes, which could never finish");
        }
    }

    /** (b^n − 1)/(b − 1), through its logarithm since it may be beyond any double. */
    private String cubes(int levels) {
        double digits = levels * StrictMath.log10(branching) - StrictMath.log10(branching - 1);
        long exponent = (long) digits;
        return String.format(Locale.ROOT, "%.2fe%d", StrictMath.pow(10, digits - (double) exponent), exponent);
    }
}
