package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rough shape of a distribution: its ends, bounds on its quantiles, and where it may not be smooth. Immutable. */
public final class DistributionEnvelope {
    /** The tails whose quantiles are bounded, from about a half down to 1e-296. */
    static final double[] TAILS = IntStream.range(0, 201)
            .mapToDouble(k -> StrictMath.exp(k < 40 ? -0.75 - k : 120 - 4.0 * k))
            .toArray();

    /** A quantile beyond this may have been cut short. */
    private static final double OUT_OF_SIGHT = 1e149;

    /** The mass out of sight is taken to lie, on average, within this many times that distance. */
    private static final double UNSEEN_REACH = 1e3;

    /** A method counts an atom within a few roundings above a threshold as on it. This many are clear of that. */
    private static final int SLIVER_ULPS = 256;

    /**
     * One side of the distribution.
     *
     * @param quantiles for each of the tails, a value with at most that much mass beyond it
     * @param infiniteMean whether the mean on this side is known to be infinite
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed out.
    record Side(double end, double[] quantiles, boolean infiniteMean) {}

    private final Side lower;
    private final Side upper;
    private final double[] breaks;
    private final boolean listsAllBreaks;
    private final boolean mayJump;

    DistributionEnvelope(Side lower, Side upper, DoubleStream breaks, boolean listsAllBreaks, boolean mayJump) {
        this.listsAllBreaks = listsAllBreaks;
        this.lower = lower;
        this.upper = upper;
        this.mayJump = mayJump;
        this.breaks = DoubleStream.concat(breaks, DoubleStream.of(lower.end, upper.end))
                .filter(x -> Math.abs(x) < 1e120 && x >= lower.end && x <= upper.end)
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    private Side side(boolean above) {
        return above ? upper : lower;
    }

    /** No mass lies beyond this, which may be infinite. */
    public double end(boolean above) {
        return side(above).end;
    }

    /** A finite value with at most this much mass beyond it, unless that is out of sight. */
    public double bound(double tail, boolean above) {
        int k = 0;
        while (k < TAILS.length - 1 && TAILS[k] > tail) {
            k++;
        }
        return Math.min(Math.max(side(above).quantiles[k], -OUT_OF_SIGHT), OUT_OF_SIGHT);
    }

    public double centre() {
        return bound(0.5, false) / 2 + bound(0.5, true) / 2;
    }

    /** A positive width that is at least that of the body. */
    public double spread() {
        for (double tail = 0.5; tail > 1e-290; tail *= tail) {
            double width = bound(tail, true) - bound(tail, false);
            if (width > 0) {
                return width;
            }
        }
        return 1;
    }

    public boolean hasInfiniteMean(boolean above) {
        return side(above).infiniteMean;
    }

    /** A bound on the integral of the tail beyond x, given a bound on the tail at x. */
    public double excessBound(double x, double tail, boolean above) {
        double[] quantiles = side(above).quantiles;
        double sum = 0;
        double mass = tail;
        for (int k = 0; k < TAILS.length; k++) {
            double beyond = Math.max(above ? quantiles[k] - x : x - quantiles[k], 0);
            if (beyond >= OUT_OF_SIGHT) {
                return sum + UNSEEN_REACH * OUT_OF_SIGHT * mass;
            }
            sum += beyond * Math.max(mass - TAILS[k], 0);
            mass = Math.min(mass, TAILS[k]);
        }
        return sum;
    }

    /** The first of the bounds on quantiles beyond which the tail's integral is surely below this, or an infinity. */
    public double excessEnds(double negligible, boolean above) {
        return Arrays.stream(side(above).quantiles)
                .filter(x -> excessBound(x, 1, above) <= negligible)
                .findFirst()
                .orElse(above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    /** The powers at which the bound on a tail falls, from a distance as far as it is in sight. */
    public DoubleSummaryStatistics powersBeyond(double x, boolean above) {
        double[] quantiles = side(above).quantiles;
        double sign = above ? 1 : -1;
        return IntStream.range(1, TAILS.length)
                .filter(k -> sign * quantiles[k] >= sign * x && sign * quantiles[k] < 1e140)
                .mapToDouble(
                        k -> StrictMath.log(TAILS[k - 1] / TAILS[k]) / StrictMath.log(quantiles[k] / quantiles[k - 1]))
                .summaryStatistics();
    }

    /** Whether the cdf has no break but the known ones. */
    public boolean listsAllBreaks() {
        return listsAllBreaks;
    }

    /** The last known break that is at most x, or −∞. */
    public double breakAtOrBelow(double x) {
        int index = countUpTo(x);
        return index == 0 ? Double.NEGATIVE_INFINITY : breaks[index - 1];
    }

    /** The first known break above x, or ∞. */
    public double breakAbove(double x) {
        int index = countUpTo(x);
        return index == breaks.length ? Double.POSITIVE_INFINITY : breaks[index];
    }

    /** The middle one of the known breaks strictly between two values. */
    public OptionalDouble breakBetween(double from, double to) {
        int first = countUpTo(from);
        int end = countUpTo(Math.nextDown(to));
        return first < end ? OptionalDouble.of(breaks[(first + end) / 2]) : OptionalDouble.empty();
    }

    private int countUpTo(double x) {
        int index = Arrays.binarySearch(breaks, x + 0.0);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** Whether x is a known break that may hold an atom. */
    public boolean mayJumpAt(double x) {
        return mayJump && breakAtOrBelow(x) == x;
    }

    /** Where the cdf is the limit from the left of an atom at x. */
    public double justBelow(double x) {
        return x - SLIVER_ULPS * Math.ulp(x == 0 ? spread() : x);
    }
}
