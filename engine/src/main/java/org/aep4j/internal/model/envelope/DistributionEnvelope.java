package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.Horizons;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a distribution as the model alone shows it, before any method runs: bounds on the support, a table of
 * bounds on the quantiles of each tail, and a list of breakpoints. The table also bounds stop-loss integrals.
 * Immutable.
 */
public final class DistributionEnvelope implements DistributionShape {
    /**
     * The tail probabilities whose quantiles are bounded. Their logarithms fall in steps of 1 from −0.75, and from −40
     * in steps of 4 to −680, which is a probability of 5e-296. Chosen, not fitted; a coarser table gives looser bounds.
     */
    static final double[] TAIL_PROBABILITIES = IntStream.range(0, 201)
            .mapToDouble(k -> StrictMath.exp(k < 40 ? -0.75 - k : 120 - 4.0 * k))
            .toArray();

    /**
     * An assumption that enters the stated error: the mass beyond {@link Horizons#QUANTILE_BOUND} has a mean of at most
     * this many times that value. It holds for a power tail with an index of 1.001 or more. Chosen, not fitted.
     */
    private static final double MEAN_BEYOND_HORIZON = 1e3;

    /** That index. The assumption is not made where a marginal or the table shows a heavier tail. */
    public static final double LEAST_ASSUMED_INDEX = 1 + 1 / MEAN_BEYOND_HORIZON;

    /**
     * The most that a rounding scale may widen the step to a left limit, which is then a relative 6e-8. Chosen; a
     * quantile that is nearer than the step below an atom is taken to be on it.
     */
    private static final double MOST_WIDENING = 0x1p20;

    /**
     * What is known of one tail.
     *
     * @param moments which of its moments are finite
     */
    record TailBounds(double end, QuantileTable quantiles, FiniteMoments moments) {}

    /** Which moments of one tail are finite. */
    interface FiniteMoments {
        Finiteness meanFiniteness();

        /** Whether a marginal knows that the tail index is at most this. */
        default boolean hasTailIndexAtMost(double index) {
            return false;
        }
    }

    /** Breakpoints in no order, and whether the cdf has no others. */
    record KnownBreakpoints(DoubleStream values, boolean complete) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed out.
    private record SortedBreakpoints(double[] values, boolean complete) {}

    private final TailBounds lowerTail;
    private final TailBounds upperTail;
    private final Supplier<KnownBreakpoints> finder;

    /** Made on first use, since a large table's quantile needs none. Threads that race here make equal ones. */
    private volatile @Nullable SortedBreakpoints breakpoints;

    private final boolean mayHaveAtoms;

    /** As {@link ExpressionBounds#roundingScale}. */
    private final DoubleUnaryOperator roundingScale;

    DistributionEnvelope(
            TailBounds lowerTail,
            TailBounds upperTail,
            Supplier<KnownBreakpoints> finder,
            boolean mayHaveAtoms,
            DoubleUnaryOperator roundingScale) {
        this.roundingScale = roundingScale;
        this.lowerTail = lowerTail;
        this.upperTail = upperTail;
        this.finder = finder;
        this.mayHaveAtoms = mayHaveAtoms;
    }

    private SortedBreakpoints breakpoints() {
        SortedBreakpoints known = breakpoints;
        if (known == null) {
            KnownBreakpoints found = finder.get();
            // Adding 0 turns −0 into 0, which sorting and searching would tell apart.
            double[] values = DoubleStream.concat(found.values, DoubleStream.of(lowerTail.end, upperTail.end))
                    .filter(x -> Math.abs(x) < Horizons.TAIL_INTEGRAL && x >= lowerTail.end && x <= upperTail.end)
                    .map(x -> x + 0.0)
                    .sorted()
                    .distinct()
                    .toArray();
            known = new SortedBreakpoints(values, found.complete);
            breakpoints = known;
        }
        return known;
    }

    private TailBounds tail(boolean upper) {
        return upper ? upperTail : lowerTail;
    }

    @Override
    public double end(boolean upper) {
        return tail(upper).end;
    }

    /** One that is as far out as {@link Horizons#QUANTILE_BOUND} was clamped, and may be no bound. */
    @Override
    public double quantileBound(double tailProbability, boolean upper) {
        int k = 0;
        while (k < TAIL_PROBABILITIES.length - 1 && TAIL_PROBABILITIES[k] > tailProbability) {
            k++;
        }
        return Math.min(Math.max(tail(upper).quantiles.get(k), -Horizons.QUANTILE_BOUND), Horizons.QUANTILE_BOUND);
    }

    /** Whether the mean of one tail, and so each of its stop-loss integrals, is finite. */
    public Finiteness meanFiniteness(boolean upper) {
        return tail(upper).moments.meanFiniteness();
    }

    /** Whether a term of a weighted sum is known to have an infinite moment of this order in one tail. */
    public boolean hasTailIndexAtMost(double index, boolean upper) {
        return tail(upper).moments.hasTailIndexAtMost(index);
    }

    /**
     * A bound on the stop-loss integral beyond x, given a bound on the probability beyond x. It moves the mass between
     * two tabulated probabilities out to the farther one's bound.
     */
    public double stopLossBound(double x, double tailProbability, boolean upper) {
        double[] quantiles = tail(upper).quantiles.all();
        double sum = 0;
        double mass = tailProbability;
        for (int k = 0; k < TAIL_PROBABILITIES.length; k++) {
            double beyond = Math.max(upper ? quantiles[k] - x : x - quantiles[k], 0);
            if (beyond >= Horizons.QUANTILE_BOUND) {
                return mass > 0 && (hasTailIndexAtMost(LEAST_ASSUMED_INDEX, upper) || isTooHeavy(quantiles, k - 1))
                        ? Double.POSITIVE_INFINITY
                        : sum + MEAN_BEYOND_HORIZON * Horizons.QUANTILE_BOUND * mass;
            }
            sum += beyond * Math.max(mass - TAIL_PROBABILITIES[k], 0);
            mass = Math.min(mass, TAIL_PROBABILITIES[k]);
        }
        return sum;
    }

    /** Whether the table's tail index up to this entry is below the one that is assumed beyond the horizon. */
    private static boolean isTooHeavy(double[] quantiles, int k) {
        return k > 0 && quantiles[k] / quantiles[k - 1] > 1 && tailIndex(quantiles, k) < LEAST_ASSUMED_INDEX;
    }

    private static double tailIndex(double[] quantiles, int k) {
        return StrictMath.log(TAIL_PROBABILITIES[k - 1] / TAIL_PROBABILITIES[k])
                / StrictMath.log(quantiles[k] / quantiles[k - 1]);
    }

    /** The innermost tabulated bound beyond which the stop-loss integral is at most this, or else an infinity. */
    public double truncationPoint(double negligible, boolean upper) {
        return Arrays.stream(tail(upper).quantiles.all())
                .filter(x -> stopLossBound(x, 1, upper) <= negligible)
                .findFirst()
                .orElse(upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    /** The local tail indices, −Δ log(probability)/Δ log|bound|, of the table from x to {@link Horizons#TAIL_INDEX}. */
    public DoubleSummaryStatistics tailIndicesBeyond(double x, boolean upper) {
        double[] quantiles = tail(upper).quantiles.all();
        double sign = upper ? 1 : -1;
        return IntStream.range(1, TAIL_PROBABILITIES.length)
                .filter(k -> sign * quantiles[k] >= sign * x && sign * quantiles[k] < Horizons.TAIL_INDEX)
                .mapToDouble(k -> tailIndex(quantiles, k))
                .summaryStatistics();
    }

    /** Whether the cdf has no breakpoint but the known ones. */
    public boolean listsAllBreakpoints() {
        return breakpoints().complete;
    }

    @Override
    public double breakpointAtOrBelow(double x) {
        int index = countUpTo(x);
        return index == 0 ? Double.NEGATIVE_INFINITY : breakpoints().values[index - 1];
    }

    @Override
    public double breakpointAbove(double x) {
        int index = countUpTo(x);
        return index == breakpoints().values.length ? Double.POSITIVE_INFINITY : breakpoints().values[index];
    }

    @Override
    public OptionalDouble breakpointBetween(double from, double to) {
        int first = countUpTo(from);
        int end = countUpTo(Math.nextDown(to));
        return first < end ? OptionalDouble.of(breakpoints().values[(first + end) / 2]) : OptionalDouble.empty();
    }

    /** The number of breakpoints that are at most x. */
    private int countUpTo(double x) {
        int index = Arrays.binarySearch(breakpoints().values, x + 0.0);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** Where terms cancel, as in a high layer, the step is in ulps of the terms and not of their difference. */
    @Override
    public double justBelow(double x) {
        double size = x == 0 ? spread() : Math.abs(x);
        return x
                - LEFT_LIMIT_ULPS
                        * Math.ulp(Math.min(Math.max(roundingScale.applyAsDouble(x), size), MOST_WIDENING * size));
    }

    @Override
    public boolean mayHaveAtomAt(double x) {
        return mayHaveAtoms && breakpointAtOrBelow(x) == x;
    }
}
