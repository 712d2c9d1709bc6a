package org.aep4j.internal.model.aggregate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Searches the support for a place where the aggregate is undefined, or falls. Interval arithmetic clears most of it at
 * once; boxes that it cannot clear are halved, and each is tried for a witness. Only a witness is ever reported.
 */
public final class AggregateInspection {
    private static final int MOST_BOXES = 1024;
    private static final int MOST_AXES_TRIED = 6;
    private static final int RANDOM_BOXES = 256;

    /** A user's function has no intervals, so its rounding is taken to be below this share of its values. */
    private static final double USER_ROUNDING = 1e-9;

    /** A place where the aggregate is lower for a higher value of one risk. */
    record Fall(int risk, List<Double> point) {}

    private static final class Box {
        final double[] from;
        final double[] to;
        final int depth;

        Box(double[] from, double[] to, int depth) {
            this.from = from;
            this.to = to;
            this.depth = depth;
        }
    }

    private final AggregationProblem problem;
    private final JointDistribution joint;
    private final int dimension;
    private final TileMath math = TileMath.scalar(1);
    private final TileAggregate.Values value;
    private final TileAggregate.Ranges range;

    public AggregateInspection(AggregationProblem problem) {
        this.problem = problem;
        this.joint = problem.joint();
        this.dimension = joint.dimension();
        TileAggregate.Plan plan = problem.plan(false);
        this.value = plan.newValues(1);
        this.range = plan.newRanges(1);
    }

    private static double[][] asTile(double[] point) {
        return Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    }

    /** Leaves the aggregate's range over one box in {@link #range}. */
    private void enclose(double[] from, double[] to) {
        range.run(math, asTile(from), asTile(to), 1);
    }

    /** The aggregate at a point, or NaN. */
    public double valueAt(double[] point) {
        value.run(math, asTile(point), 1);
        return value.output(0)[0];
    }

    /** How far rounding may have taken {@link #valueAt} from the truth, as far as is known. */
    public double roundingAt(double[] point) {
        enclose(point, point);
        return range.high(0)[0] == range.low(0)[0] ? 0 : range.high(0)[0] - range.low(0)[0];
    }

    /** The least that the aggregate can be at a point, given its rounding. */
    public double leastAt(double[] point) {
        enclose(point, point);
        return range.low(0)[0];
    }

    public double greatestAt(double[] point) {
        enclose(point, point);
        return range.high(0)[0];
    }

    /** A proved bound below the partial derivatives by these risks over a box, or −∞. */
    public double leastSlope(double[] from, double[] to, int[] risks) {
        if (!problem.aggregate().isTransparent()) {
            return Double.NEGATIVE_INFINITY;
        }
        return leastSlope(problem.plan(true).newRanges(1), new Box(from, to, 0), risks, rising());
    }

    private double leastSlope(TileAggregate.Ranges slopes, Box box, int[] risks, int[] directions) {
        slopes.run(math, asTile(box.from), asTile(box.to), 1);
        // A slope may be 0/0 where the aggregate itself is sound, as that of sqrt(x1*x2) is at 0.
        enclose(box.from, box.to);
        double least = range.mayBeUndefined(0) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        for (int risk : risks) {
            least = Math.min(least, directions[risk] > 0 ? slopes.low(1 + risk)[0] : -slopes.high(1 + risk)[0]);
        }
        return least;
    }

    Optional<double[]> findUndefined() {
        Predicate<Box> suspect = box -> {
            enclose(box.from, box.to);
            return range.mayBeUndefined(0);
        };
        return search(
                suspect,
                box -> Stream.of(typicalPoint(box, false), typicalPoint(box, true))
                        .filter(point -> suspect.test(new Box(point, point, 0)) && range.isUndefined(0))
                        .findFirst());
    }

    /** A place where the aggregate moves against one of these directions, which are 1 or −1 by risk. */
    Optional<Fall> findFall(int[] directions) {
        if (!problem.aggregate().isTransparent()) {
            return search(box -> box.depth < 8, box -> fallIn(box, directions));
        }
        TileAggregate.Ranges slopes = problem.plan(true).newRanges(1);
        int[] varying = joint.varyingRisks();
        return search(box -> leastSlope(slopes, box, varying, directions) < 0, box -> fallIn(box, directions));
    }

    /** For each risk, −1 if the aggregate seems only to fall as it rises, and otherwise 1. */
    int[] guessDirections() {
        int[] directions = rising();
        TileAggregate.Ranges slopes = problem.plan(true).newRanges(1);
        Box support = support();
        slopes.run(math, asTile(support.from), asTile(support.to), 1);
        for (int risk : joint.varyingRisks()) {
            if (slopes.low(1 + risk)[0] < 0 && (slopes.high(1 + risk)[0] <= 0 || fallsAlong(risk))) {
                directions[risk] = -1;
            }
        }
        return directions;
    }

    /** From one far quantile to the other, with the other risks low, in the middle or high. */
    private boolean fallsAlong(int risk) {
        List<MarginalKnots> knots = problem.knots();
        double change = 0;
        for (int sixths = 1; sixths <= 5 && change == 0; sixths += 2) {
            int share = sixths;
            double[] point = knots.stream()
                    .mapToDouble(marks -> marks.get(marks.count() * share / 6))
                    .toArray();
            MarginalKnots own = knots.get(risk);
            point[risk] = own.get(own.count() / 8);
            double least = leastAt(point);
            double greatest = greatestAt(point);
            point[risk] = own.get(own.count() * 7 / 8);
            change = greatestAt(point) < least ? -1 : leastAt(point) > greatest ? 1 : 0;
        }
        return change < 0;
    }

    int[] rising() {
        int[] directions = new int[dimension];
        Arrays.fill(directions, 1);
        return directions;
    }

    private Optional<Fall> fallIn(Box box, int[] directions) {
        double[] centre = centre(box);
        for (int risk = 0; risk < dimension; risk++) {
            double[] point = centre.clone();
            double highestSoFar = Double.NEGATIVE_INFINITY;
            double[] ends = {box.from[risk], centre[risk], box.to[risk]};
            for (int step = -1; step <= 1; step++) {
                double x = ends[1 + step * directions[risk]];
                point[risk] = Double.isFinite(x) ? x : centre[risk];
                enclose(point, point);
                double slack = problem.aggregate().isTransparent() ? 0 : USER_ROUNDING * Math.abs(highestSoFar);
                if (range.high(0)[0] + slack < highestSoFar) {
                    return Optional.of(
                            new Fall(risk, Arrays.stream(centre).boxed().toList()));
                }
                highestSoFar = Math.max(highestSoFar, range.low(0)[0]);
            }
        }
        return Optional.empty();
    }

    private Box support() {
        Box support = new Box(new double[dimension], new double[dimension], 0);
        Arrays.setAll(support.from, joint::lowerEnd);
        Arrays.setAll(support.to, joint::upperEnd);
        return support;
    }

    private double[] centre(Box box) {
        List<MarginalKnots> knots = problem.knots();
        double[] centre = new double[dimension];
        Arrays.setAll(centre, risk -> knots.get(risk).between(box.from[risk], box.to[risk]));
        return centre;
    }

    /** Off the centre, which may be a special point with no mass, such as (0, 0) for x1/x2. An atom has mass. */
    private double[] typicalPoint(Box box, boolean preferAtomAtStart) {
        double[] point = centre(box);
        for (int risk = 0; risk < dimension; risk++) {
            MarginalKnots marks = problem.knots().get(risk);
            if (preferAtomAtStart && marks.isAtom(Math.nextDown(box.from[risk]), box.from[risk])) {
                point[risk] = box.from[risk];
            } else if (!marks.isAtom(Math.nextDown(point[risk]), point[risk])) {
                point[risk] += (marks.between(point[risk], box.to[risk]) - point[risk]) / (Math.PI + risk);
            }
        }
        return point;
    }

    private <T> Optional<T> search(Predicate<Box> suspect, Function<Box, Optional<T>> witness) {
        Box support = support();
        ArrayDeque<Box> queue =
                new ArrayDeque<>(Stream.of(support).filter(suspect).toList());
        for (int tried = 0; tried < MOST_BOXES && !queue.isEmpty(); tried++) {
            Box box = queue.remove();
            Optional<T> found = witness.apply(box);
            if (found.isPresent()) {
                return found;
            }
            queue.addAll(suspectHalves(box, suspect));
        }
        // In many dimensions the halving has not got far, so some random paths go deeper.
        SplittableRandom random = new SplittableRandom(0);
        for (int path = 0; path < RANDOM_BOXES && !queue.isEmpty(); path++) {
            Box box = support;
            for (int depth = 0; depth < 6 * dimension; depth++) {
                box = half(box, depth % dimension, random.nextBoolean());
            }
            Optional<T> found = witness.apply(box);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Halves along an axis that clears part of the box, if one of the next few in turn does. */
    private List<Box> suspectHalves(Box box, Predicate<Box> suspect) {
        for (int turn = 0; turn < Math.min(dimension, MOST_AXES_TRIED); turn++) {
            int risk = (box.depth + turn) % dimension;
            List<Box> halves = Stream.of(half(box, risk, false), half(box, risk, true))
                    .filter(suspect)
                    .toList();
            if (halves.size() < 2) {
                return halves;
            }
        }
        return List.of(half(box, box.depth % dimension, false), half(box, box.depth % dimension, true));
    }

    private Box half(Box box, int risk, boolean upper) {
        Box half = new Box(box.from.clone(), box.to.clone(), box.depth + 1);
        (upper ? half.from : half.to)[risk] = problem.knots().get(risk).between(box.from[risk], box.to[risk]);
        return half;
    }
}
