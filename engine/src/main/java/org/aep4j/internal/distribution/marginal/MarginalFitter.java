package org.aep4j.internal.distribution.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.SumBreakpoints.Singularity;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.fitted.PieceCoordinate;
import org.aep4j.internal.model.nested.ModelMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;

/**
 * Fits the whole cdf of a computed marginal by splitting the interval with the greatest error. A marginal states one
 * error for all its values, so once the method's own errors limit one interval, the others are fitted no better than
 * that. A curve for a user has an error for each piece, and is fitted to a given tolerance instead.
 *
 * <p>The constants are chosen, not fitted. They affect the cost and the accuracy that is reached, and not whether the
 * stated error holds.
 */
public final class MarginalFitter {
    private static final int FEW_NODES = 9;
    private static final int MANY_NODES = 3 * FEW_NODES;

    /** More nodes are tried if the error that they promise is within this factor of the allowed one. */
    private static final double OPTIMISM = 100;

    /** A tail this many times below the floor is still resolved at a knot, and is the least of a polynomial. */
    private static final double BELOW_FLOOR = 1e3;

    /** The last knot of a tail is aimed this many times below the floor, at no less than this share from an end. */
    private static final double JUST_BELOW_FLOOR = 30;

    private static final double LEAST_SHARE = 0.05;

    /** The greatest rise of the log-odds over a polynomial, and its greatest length in a logarithmic coordinate. */
    private static final double GREATEST_RISE = 32;

    private static final double GREATEST_LENGTH = 200;

    /** An interval that is shorter than this in a logarithmic coordinate gets a linear one, which keeps its digits. */
    private static final double LEAST_LENGTH = 0.25;

    /** An interval that ends at a pole has a linear coordinate, and gets a polynomial within so many spreads. */
    private static final double MOST_SPREADS = 8;

    /** With no more known breakpoints than this inside, an interval is split without trying a polynomial. */
    private static final int FEW_BREAKPOINTS = 8;

    /** The n-th cut towards a pole leaves 2^(−2^n) of the interval, for n up to this. */
    private static final int MOST_SQUARINGS = 4;

    /** The narrowest interval that is split, and that gets a polynomial, in ulps. */
    private static final int NARROWEST = 4 * DistributionShape.LEFT_LIMIT_ULPS;

    private static final int NARROWEST_POLYNOMIAL = 1 << 16;

    /** The least distance from a pole at 0. */
    private static final double LEAST_DISTANCE = 1e-290;

    /** A split that was to confine noise is undone if a part has this many times the error of the whole. */
    private static final double NOISE_GROWTH = 2;

    /** Errors are compared relative to their tail down to this, and absolutely beyond. */
    private static final double BODY = 1e-4;

    /**
     * An interval with its best approximation so far.
     *
     * @param approaches how many cuts towards a pole have made it
     * @param urgency its greatest error, weighed as {@link #BODY} says
     */
    private record FitInterval(
            FitKnot left,
            FitKnot right,
            double lowerPole,
            double upperPole,
            int approaches,
            CdfStretch stretch,
            double urgency) {}

    private final ComputedMarginal marginal;
    private final AggregateDistribution distribution;
    private final DistributionShape shape;
    private final FitLimits limits;
    private final TailErrors budget;
    private final List<Singularity> singularities;
    private final double[] breakpoints;
    private final Queue<FitInterval> open =
            new PriorityQueue<>(Comparator.comparingDouble((FitInterval interval) -> -interval.urgency)
                    .thenComparingDouble(interval -> interval.left.x()));
    private final List<FitInterval> settled = new ArrayList<>();
    private final double spread;
    private int samples;

    private MarginalFitter(ComputedMarginal marginal, AggregateDistribution distribution, FitLimits limits) {
        this.marginal = marginal;
        this.distribution = distribution;
        this.shape = distribution.shape();
        this.limits = limits;
        this.budget = new TailErrors(limits.target());
        this.singularities = marginal.singularities().between(marginal.lowerEnd(), marginal.upperEnd());
        this.breakpoints =
                singularities.stream().mapToDouble(Singularity::value).toArray();
        this.spread = shape.spread();
    }

    /** The marginal's law, from the distribution of its inner model. */
    public static TileMarginal fit(ComputedMarginal marginal, AggregateDistribution distribution, FitLimits limits) {
        return new MarginalFitter(marginal, distribution, limits).fit();
    }

    private TileMarginal fit() {
        FitKnot first = rangeEnd(false);
        FitKnot last = rangeEnd(true);
        if (first.x() < last.x()) {
            open.add(interval(first, last, marginal.lowerEnd(), marginal.upperEnd(), 0));
        }
        while (!open.isEmpty()) {
            Checkpoint.check();
            refine(open.remove());
        }
        settled.sort(Comparator.comparingDouble(interval -> interval.left.x()));
        List<FitKnot> knots = new ArrayList<>(List.of(first));
        settled.forEach(interval -> knots.add(interval.right));
        return new CurveAssembly(
                        marginal,
                        knots,
                        settled.stream().map(FitInterval::stretch).toList(),
                        budget.floor(),
                        limits.leastError())
                .law(spread);
    }

    /** A knot beyond which a tail is below the floor. That needs no sample, unless it may be an atom. */
    private FitKnot rangeEnd(boolean upper) {
        double end = upper ? marginal.upperEnd() : marginal.lowerEnd();
        double tail = budget.floor() / BELOW_FLOOR;
        double bound = marginal.quantileBound(tail, upper);
        double x = Math.min(Math.max(bound, marginal.lowerEnd()), marginal.upperEnd()) + 0.0;
        if (mayBeAtom(end) && Math.abs(x - end) <= spread) {
            return knot(end);
        }
        if (mayBeAtom(x)
                || !(Math.abs(x) < Horizons.QUANTILE_BOUND)
                || (x != end && Math.abs(x - end) <= LEAST_DISTANCE)) {
            return knot(Math.min(Math.max(x, -Horizons.QUANTILE_BOUND), Horizons.QUANTILE_BOUND));
        }
        CdfSample sample = new CdfSample(x, upper ? 1 : 0, upper ? 0 : 1, x == end ? 0 : tail);
        return new FitKnot(x, sample, sample, x == end);
    }

    private boolean mayBeAtom(double x) {
        int index = Arrays.binarySearch(breakpoints, x);
        return index >= 0 && singularities.get(index).order() == 0 && marginal.mayHaveAtoms();
    }

    private List<CdfSample> sample(double[] thresholds, Tolerance tolerance) {
        samples += thresholds.length;
        return distribution.probabilities(thresholds, tolerance);
    }

    private FitKnot knot(double x) {
        boolean singular = Arrays.binarySearch(breakpoints, x) >= 0;
        boolean atLowerEnd = x == marginal.lowerEnd();
        double noise = singular && !atLowerEnd ? limits.noiseAtKinks() : 0;
        Tolerance tolerance = new Tolerance(
                budget.floor() / BELOW_FLOOR / FitLimits.SAMPLE_ERROR_RATIO,
                Math.max(limits.sampleError(budget.relative()), noise));
        CdfSample at = (atLowerEnd ? marginal.closedCdfAtLowerEnd() : Optional.<Probability>empty())
                .map(known -> CdfSample.of(x, known))
                .orElseGet(() -> sample(x, tolerance));
        CdfSample before = !mayBeAtom(x)
                ? at
                : atLowerEnd ? new CdfSample(justBelow(x), 0, 1, 0) : sample(justBelow(x), tolerance);
        return new FitKnot(x, before, at, singular);
    }

    private CdfSample sample(double x, Tolerance tolerance) {
        return sample(new double[] {x}, tolerance).get(0);
    }

    /** Where the cdf has its limit from the left. An envelope would need the laws of the marginal or its terms. */
    private double justBelow(double x) {
        return marginal instanceof ModelMarginal nested && !nested.isLinear()
                ? shape.justBelow(x)
                : x - DistributionShape.LEFT_LIMIT_ULPS * Math.ulp(x == 0 ? spread : x);
    }

    private void refine(FitInterval interval) {
        CdfStretch stretch = interval.stretch;
        if (excess(stretch) <= 1) {
            settled.add(interval);
            return;
        }
        boolean noisy = stretch.isLimitedByNoise();
        boolean exhausted = samples > limits.samples() || distribution.evaluationsBegun() > limits.evaluations();
        List<FitInterval> halves = exhausted || (noisy && !stretch.hasUnevenNoise()) ? List.of() : split(interval);
        if (halves.isEmpty()
                || (noisy && halves.stream().anyMatch(half -> half.urgency > NOISE_GROWTH * interval.urgency))) {
            stretch.errors(budget::cover);
            settled.add(interval);
        } else {
            open.addAll(halves);
        }
    }

    /** The greatest ratio of an error to the allowed one. */
    private double excess(CdfStretch stretch) {
        double[] greatest = {0};
        stretch.errors((tail, error) -> greatest[0] = Math.max(greatest[0], error / budget.allowedError(tail)));
        return greatest[0];
    }

    private static double urgency(CdfStretch stretch) {
        double[] greatest = {0};
        stretch.errors((tail, error) -> greatest[0] = Math.max(greatest[0], error / (tail + BODY)));
        return greatest[0];
    }

    /** The two parts, or none if the interval is too narrow. */
    private List<FitInterval> split(FitInterval whole) {
        double from = whole.left.x();
        double to = whole.right.x();
        int inside = heaviestBetween(from, to);
        if (inside >= 0) {
            double x = breakpoints[inside];
            FitKnot knot = knot(x);
            return List.of(
                    interval(whole.left, knot, whole.lowerPole, x, 0),
                    interval(knot, whole.right, x, whole.upperPole, 0));
        }
        if (isNarrow(from, to, NARROWEST)) {
            return List.of();
        }
        if (Double.isInfinite(whole.lowerPole) && Double.isInfinite(whole.upperPole)) {
            // Each tail gets a pole on the other side of the centre.
            double centre = shape.centre() > from && shape.centre() < to ? shape.centre() : from / 2 + to / 2;
            double distance = Math.max(spread, NARROWEST * Math.ulp(centre));
            FitKnot knot = knot(centre + 0.0);
            return List.of(
                    interval(whole.left, knot, whole.lowerPole, centre + distance, 0),
                    interval(knot, whole.right, centre - distance, whole.upperPole, 0));
        }
        double x = cut(whole);
        FitKnot knot = knot((x > from && x < whole.right.before().x() ? x : from / 2 + to / 2) + 0.0);
        if (knot.at().error()
                >= Math.max(
                        rise(whole),
                        whole.left.at().error() + whole.right.before().error())) {
            // The method fails there, and the two ends say more.
            return List.of();
        }
        return List.of(
                interval(whole.left, knot, whole.lowerPole, whole.upperPole, whole.approaches + 1),
                interval(knot, whole.right, whole.lowerPole, whole.upperPole, whole.approaches + 1));
    }

    private static double rise(FitInterval interval) {
        return interval.left.at().riseTo(interval.right.before());
    }

    private static boolean isNarrow(double from, double to, int ulps) {
        return to - from <= Math.max(ulps * Math.ulp(Math.max(-from, to)), LEAST_DISTANCE);
    }

    /** The centre of the distribution, a share of the interval in its coordinate, or a step from a pole at an end. */
    private double cut(FitInterval interval) {
        double from = interval.left.x();
        double to = interval.right.x();
        CdfSample left = interval.left.at();
        CdfSample right = interval.right.before();
        if (left.cdf() < BODY && right.survival() < BODY && shape.centre() > from && shape.centre() < to) {
            return shape.centre();
        }
        boolean atLower = from == interval.lowerPole;
        if (atLower == (to == interval.upperPole)) {
            PieceCoordinate coordinate = coordinate(from, to, interval.lowerPole, interval.upperPole);
            return coordinate.backward(coordinate.forward(to) * shareToCut(left, right));
        }
        double step = Math.min(Math.scalb(to - from, -(1 << Math.min(interval.approaches, MOST_SQUARINGS))), spread);
        step = Math.max(step, NARROWEST / 2.0 * Math.ulp(atLower ? from : to));
        return atLower ? from + step : to - step;
    }

    /** A half or, if an end lies far below the floor, where the secant of the log-odds has just passed the floor. */
    private double shareToCut(CdfSample left, CdfSample right) {
        boolean upper = isFarBelowFloor(right);
        if (upper == isFarBelowFloor(left)
                || !PolynomialStretch.hasDigits(left)
                || !PolynomialStretch.hasDigits(right)) {
            return 0.5;
        }
        double wanted = (upper ? -1 : 1) * StrictMath.log(budget.floor() / JUST_BELOW_FLOOR);
        double share = (wanted - left.logOdds()) / (right.logOdds() - left.logOdds());
        return Math.min(Math.max(share, LEAST_SHARE), 1 - LEAST_SHARE);
    }

    private boolean isFarBelowFloor(CdfSample sample) {
        return sample.smallerTail() < budget.floor() / BELOW_FLOOR;
    }

    private static PieceCoordinate coordinate(double from, double to, double lowerPole, double upperPole) {
        PieceCoordinate logarithmic = new PieceCoordinate(from, lowerPole, upperPole);
        return from == lowerPole || to == upperPole || logarithmic.forward(to) < LEAST_LENGTH
                ? PieceCoordinate.linear(from)
                : logarithmic;
    }

    /** The number of breakpoints that are at most x. */
    private int breakpointsUpTo(double x) {
        int index = Arrays.binarySearch(breakpoints, x + 0.0);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** The heaviest breakpoint strictly between two values, the most central among equals, or −1. */
    private int heaviestBetween(double from, double to) {
        int first = breakpointsUpTo(from);
        int end = breakpointsUpTo(Math.nextDown(to));
        return IntStream.range(first, end)
                .boxed()
                .max(Comparator.comparingInt((Integer index) ->
                                Math.getExponent(singularities.get(index).weight()))
                        .thenComparingInt(index -> -Math.abs(2 * index + 1 - first - end)))
                .orElse(-1);
    }

    private FitInterval interval(FitKnot left, FitKnot right, double lowerPole, double upperPole, int approaches) {
        CdfStretch best = new LineStretch(left.x(), right.x(), left.at(), right.before());
        PieceCoordinate coordinate = coordinate(left.x(), right.x(), lowerPole, upperPole);
        if (excess(best) > 1 && suitsPolynomial(left, right, coordinate, lowerPole, upperPole)) {
            Optional<PolynomialStretch> polynomial = polynomial(left.at(), right, coordinate);
            if (polynomial.isPresent() && urgency(polynomial.get()) < urgency(best)) {
                best = polynomial.get();
            }
        }
        return new FitInterval(left, right, lowerPole, upperPole, approaches, best, urgency(best));
    }

    private boolean suitsPolynomial(
            FitKnot left, FitKnot right, PieceCoordinate coordinate, double lowerPole, double upperPole) {
        double from = left.x();
        double to = right.x();
        int inside = breakpointsUpTo(Math.nextDown(to)) - breakpointsUpTo(from);
        boolean tooLong = (from == lowerPole || to == upperPole)
                ? to - from > MOST_SPREADS * spread
                : (!coordinate.isLinear() && coordinate.forward(to) > GREATEST_LENGTH);
        return (inside == 0 || inside > FEW_BREAKPOINTS)
                && !tooLong
                && !isFarBelowFloor(left.at())
                && !isFarBelowFloor(right.before())
                && !isNarrow(from, to, NARROWEST_POLYNOMIAL)
                && PolynomialStretch.hasDigits(left.at())
                && PolynomialStretch.hasDigits(right.before())
                && right.before().logOdds() - left.at().logOdds() <= GREATEST_RISE;
    }

    /** The polynomial through few nodes or, if that is likely to be enough, through many. */
    private Optional<PolynomialStretch> polynomial(CdfSample left, FitKnot end, PieceCoordinate coordinate) {
        CdfSample right = end.before();
        double largest =
                left.cdf() < 0.5 && right.cdf() > 0.5 ? 0.5 : Math.max(left.smallerTail(), right.smallerTail());
        Tolerance tolerance = new Tolerance(0, limits.sampleError(budget.allowedError(largest) / largest));
        List<CdfSample> few = sample(PolynomialStretch.thresholds(coordinate, end.x(), FEW_NODES), tolerance);
        Optional<PolynomialStretch> first = PolynomialStretch.through(coordinate, end.x(), few, left, right);
        if (first.isEmpty() || first.get().isLimitedByNoise()) {
            return first;
        }
        double excess = excess(first.get());
        if (excess <= 1 || excess * first.get().gainFromTripling() > OPTIMISM) {
            return first;
        }
        double[] all = PolynomialStretch.thresholds(coordinate, end.x(), MANY_NODES);
        List<CdfSample> many = new ArrayList<>(sample(
                IntStream.range(0, MANY_NODES)
                        .filter(k -> k % 3 != 1)
                        .mapToDouble(k -> all[k])
                        .toArray(),
                tolerance));
        for (int k = 0; k < FEW_NODES; k++) {
            many.add(3 * k + 1, few.get(k));
        }
        return PolynomialStretch.through(coordinate, end.x(), many, left, right).or(() -> first);
    }
}
