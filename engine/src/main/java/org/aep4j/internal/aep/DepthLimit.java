package org.aep4j.internal.aep;

import java.util.Locale;
import org.aep4j.InvalidInputException;

/** Refuses depths that could never finish. Within the limit, counts fit a long and lattice points a double. */
final class DepthLimit {
    /** Weeks of work for one thread. */
    private static final double MOST_CORNERS = 1e15;

    private DepthLimit() {}

    static int deepest(SimplexTree tree) {
        int levels = 0;
        for (double corners = 1 << tree.dimension(); corners <= MOST_CORNERS; corners *= tree.branching()) {
            levels++;
        }
        return levels;
    }

    static void check(SimplexTree tree, int levels) {
        if (levels > deepest(tree)) {
            throw new InvalidInputException(
                    "levels",
                    "must be from 1 to " + deepest(tree) + " in " + tree.dimension() + " dimensions, but is " + levels
                            + ": that is " + cubes(tree.branching(), levels) + " cubes, which could never finish");
        }
    }

    /** (b^n − 1)/(b − 1), through its logarithm since it may be beyond any double. */
    private static String cubes(int branching, int levels) {
        double digits = levels * StrictMath.log10(branching) - StrictMath.log10(branching - 1);
        long exponent = (long) digits;
        return String.format(Locale.ROOT, "%.2fe%d", StrictMath.pow(10, digits - (double) exponent), exponent);
    }
}
