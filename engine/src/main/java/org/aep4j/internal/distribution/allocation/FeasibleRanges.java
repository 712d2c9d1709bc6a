package org.aep4j.internal.distribution.allocation;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/** The least and greatest value that each entry's term can have, between which any mean of it lies. */
final class FeasibleRanges {
    /** The relative rounding of a total less the other terms' ends. Derived; it enters the stated error. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final double[] least;
    private final double[] greatest;

    private FeasibleRanges(StatedSum sum) {
        this.least = ends(sum, false);
        this.greatest = ends(sum, true);
    }

    private static double[] ends(StatedSum sum, boolean upper) {
        return IntStream.range(0, sum.size())
                .mapToDouble(entry -> sum.end(entry, upper))
                .toArray();
    }

    /** The supports. */
    static FeasibleRanges of(StatedSum sum) {
        return new FeasibleRanges(sum);
    }

    /** The supports, as far as the other terms can make up this total. At an end of its own, each is one point. */
    static FeasibleRanges givenTotal(StatedSum sum, ValueWithError total) {
        FeasibleRanges ranges = new FeasibleRanges(sum);
        if (Double.isFinite(total.value()) && Double.isFinite(total.error())) {
            double[] most = remainders(total.value() + total.error(), sum.form().constant(), ranges.least, 1);
            double[] fewest =
                    remainders(total.value() - total.error(), sum.form().constant(), ranges.greatest, -1);
            for (int entry = 0; entry < most.length; entry++) {
                ranges.greatest[entry] = Math.max(Math.min(ranges.greatest[entry], most[entry]), ranges.least[entry]);
                ranges.least[entry] = Math.min(Math.max(ranges.least[entry], fewest[entry]), ranges.greatest[entry]);
            }
        }
        return ranges;
    }

    /** By entry, the total less the constant and all the other ends, rounded in the direction of the sign. */
    private static double[] remainders(double total, double constant, double[] ends, int sign) {
        Sum left = Sum.of(total, -constant);
        double size = Math.abs(total) + Math.abs(constant);
        int infinite = 0;
        for (double end : ends) {
            if (Double.isInfinite(end)) {
                infinite++;
            } else {
                left.add(-end);
                size += Math.abs(end);
            }
        }
        double[] remainders = new double[ends.length];
        for (int entry = 0; entry < ends.length; entry++) {
            boolean finite = Double.isFinite(ends[entry]);
            remainders[entry] = infinite > (finite ? 0 : 1)
                    ? sign * Double.POSITIVE_INFINITY
                    : left.getAsDouble() + (finite ? ends[entry] : 0) + sign * ROUNDING * size;
        }
        return remainders;
    }

    /** Moves each mean into its range, and cuts its error down to the distance from the farther end. */
    List<ValueWithError> restrict(List<ValueWithError> means) {
        return IntStream.range(0, means.size())
                .mapToObj(entry -> {
                    ValueWithError mean = means.get(entry);
                    double value = Math.min(Math.max(mean.value(), least[entry]), greatest[entry]);
                    return Double.isInfinite(value)
                            ? mean
                            : new ValueWithError(
                                    value,
                                    Math.min(mean.error(), Math.max(value - least[entry], greatest[entry] - value)));
                })
                .toList();
    }
}
