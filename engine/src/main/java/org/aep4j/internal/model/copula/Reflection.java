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

    /** Indexes, in rising order. */
    private final int[] listed;

    /** The greatest position that was given, even if a second reflection has undone it. */
    private final int greatestPosition;

    private Reflection(boolean allButListed, int[] listed, int greatestPosition) {
        this.allButListed = allButListed;
        this.listed = listed;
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
        return new Reflection(false, risks, Arrays.stream(positions).max().orElse(0));
    }

    public boolean includes(int risk) {
        return allButListed != isListed(risk);
    }

    private boolean isListed(int risk) {
        return Arrays.binarySearch(listed, risk) >= 0;
    }

    /** How many of this many risks it includes. */
    int count(int dimension) {
        return allButListed ? dimension - listed.length : listed.length;
    }

    /** Whether it names no position, and so is {@link #NONE} or {@link #ALL}. */
    boolean isUniform() {
        return greatestPosition == 0;
    }

    /** This reflection and then another. A risk that both include is left as it was. */
    Reflection then(Reflection other) {
        return new Reflection(
                allButListed != other.allButListed,
                IntStream.concat(Arrays.stream(listed), Arrays.stream(other.listed))
                        .filter(risk -> isListed(risk) != other.isListed(risk))
                        .sorted()
                        .toArray(),
                Math.max(greatestPosition, other.greatestPosition));
    }

    /** This reflection after each risk is repeated so many times. */
    Reflection repeated(int[] counts) {
        checkDimension(counts.length);
        int[] ends = counts.clone();
        for (int entry = 1; entry < ends.length; entry++) {
            ends[entry] += ends[entry - 1];
        }
        return new Reflection(
                allButListed,
                Arrays.stream(listed)
                        .flatMap(entry -> IntStream.range(ends[entry] - counts[entry], ends[entry]))
                        .toArray(),
                greatestPosition == 0 ? 0 : ends[greatestPosition - 1]);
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
