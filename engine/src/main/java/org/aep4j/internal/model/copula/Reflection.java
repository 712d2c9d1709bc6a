package org.aep4j.internal.model.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;

/** The risks whose coordinate is 1 − u: some of them, or all but some. It serves any dimension. Immutable. */
public final class Reflection {
    static final Reflection NONE = new Reflection(false, new int[0], 0);

    /** That of a survival copula. */
    public static final Reflection ALL = new Reflection(true, new int[0], 0);

    private static final String FIELD = "reflect";

    private final boolean allButListed;

    /** In rising order, the first index of each run of listed risks and the one after its last. */
    private final int[] edges;

    /** The greatest position that was given, even if a second reflection has undone it. */
    private final int greatestPosition;

    private Reflection(boolean allButListed, int[] edges, int greatestPosition) {
        this.allButListed = allButListed;
        this.edges = edges;
        this.greatestPosition = greatestPosition;
    }

    /** The risks at these positions, which count from 1 and must differ. */
    public static Reflection atPositions(int... positions) {
        for (int k = 0; k < positions.length; k++) {
            if (positions[k] < 1) {
                Require.that(false, FIELD + "." + (k + 1), "a position from 1", positions[k]);
            }
        }
        int[] risks =
                Arrays.stream(positions).map(position -> position - 1).sorted().toArray();
        for (int k = 1; k < risks.length; k++) {
            if (risks[k] == risks[k - 1]) {
                throw new InvalidInputException(FIELD, "has the position " + (risks[k] + 1) + " twice");
            }
        }
        int[] after = Arrays.stream(risks).map(risk -> risk + 1).toArray();
        return new Reflection(
                false, inOneOnly(risks, after), Arrays.stream(positions).max().orElse(0));
    }

    public boolean includes(int risk) {
        int index = Arrays.binarySearch(edges, risk);
        int edgesUpToRisk = index >= 0 ? index + 1 : -index - 1;
        return allButListed != (edgesUpToRisk % 2 == 1);
    }

    /** The numbers that are in just one of two rising arrays, in rising order. */
    private static int[] inOneOnly(int[] one, int[] other) {
        return IntStream.concat(Arrays.stream(one), Arrays.stream(other))
                .filter(x -> Arrays.binarySearch(one, x) < 0 || Arrays.binarySearch(other, x) < 0)
                .sorted()
                .toArray();
    }

    /** How many of this many risks it includes. */
    int count(int dimension) {
        int listed = 0;
        for (int k = 0; k < edges.length; k += 2) {
            listed += edges[k + 1] - edges[k];
        }
        return allButListed ? dimension - listed : listed;
    }

    /** Whether it names no position, and so is {@link #NONE} or {@link #ALL}. */
    boolean isUniform() {
        return greatestPosition == 0;
    }

    /** This reflection and then another. A risk that both include is left as it was. */
    Reflection then(Reflection other) {
        return new Reflection(
                allButListed != other.allButListed,
                inOneOnly(edges, other.edges),
                Math.max(greatestPosition, other.greatestPosition));
    }

    /** This reflection after each risk is repeated so many times. */
    Reflection repeated(int[] counts) {
        checkDimension(counts.length);
        int[] starts = new int[counts.length + 1];
        for (int entry = 0; entry < counts.length; entry++) {
            starts[entry + 1] = starts[entry] + counts[entry];
        }
        return new Reflection(
                allButListed, Arrays.stream(edges).map(edge -> starts[edge]).toArray(), starts[greatestPosition]);
    }

    void checkDimension(int dimension) {
        if (greatestPosition > dimension) {
            throw new InvalidInputException(
                    "copula." + FIELD,
                    "must hold positions from 1 to " + dimension + ", the number of marginals, but has "
                            + greatestPosition);
        }
    }
}
