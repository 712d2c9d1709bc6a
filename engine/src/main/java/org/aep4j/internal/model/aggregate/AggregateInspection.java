package org.aep4j.internal.model.aggregate;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The aggregate at a single point or over a single box: its value, and interval bounds on it. For one thread. */
public final class AggregateInspection {
    private final AggregationProblem problem;
    private final TileMath math = TileMath.scalar(1);
    private final TileAggregate.AggregateValues value;
    private final TileAggregate.AggregateRanges range;

    public AggregateInspection(AggregationProblem problem) {
        this.problem = problem;
        TileAggregate.AggregatePlan plan = problem.plan(false);
        this.value = plan.newValues(1);
        this.range = plan.newRanges(1);
    }

    /** The direction 1 for each risk. */
    static int[] allIncreasing(int dimension) {
        int[] directions = new int[dimension];
        Arrays.fill(directions, 1);
        return directions;
    }

    private static double[][] asTile(double[] point) {
        return Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    }

    /** The aggregate's range over a box, in lane 0 of an evaluator that the next call here overwrites. */
    TileAggregate.AggregateRanges enclose(double[] from, double[] to) {
        enclose(range, from, to);
        return range;
    }

    /** Runs an evaluator over one box. */
    void enclose(TileAggregate.AggregateRanges evaluator, double[] from, double[] to) {
        evaluator.run(math, asTile(from), asTile(to), 1);
    }

    /** The aggregate at a point, or NaN where it is undefined. */
    public double valueAt(double[] point) {
        value.run(math, asTile(point), 1);
        return value.output(0)[0];
    }

    /** A bound on the rounding error of {@link #valueAt}: the width of its interval. It is 0 for a user's function. */
    public double roundingAt(double[] point) {
        enclose(point, point);
        return range.high(0)[0] == range.low(0)[0] ? 0 : range.high(0)[0] - range.low(0)[0];
    }

    /** The least that the aggregate can be at a point, given its rounding. */
    public double leastAt(double[] point) {
        return enclose(point, point).low(0)[0];
    }

    /** The greatest that the aggregate can be at a point, given its rounding. */
    public double greatestAt(double[] point) {
        return enclose(point, point).high(0)[0];
    }

    /** A proved lower bound on the partial derivatives by these risks over a box, or −∞. */
    public double leastPartial(double[] from, double[] to, int[] risks) {
        if (!problem.aggregate().isSymbolic()) {
            return Double.NEGATIVE_INFINITY;
        }
        return leastPartial(problem.plan(true).newRanges(1), from, to, risks, allIncreasing(problem.dimension()));
    }

    /** The same for each derivative times its risk's direction, from an evaluator of the value and all derivatives. */
    double leastPartial(
            TileAggregate.AggregateRanges partials, double[] from, double[] to, int[] risks, int[] directions) {
        enclose(partials, from, to);
        // Only the value's domain counts: a derivative may be 0/0 where the value is defined, as for sqrt(x1*x2) at 0.
        double least = enclose(from, to).mayBeUndefined(0) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        for (int risk : risks) {
            least = Math.min(least, directions[risk] > 0 ? partials.low(1 + risk)[0] : -partials.high(1 + risk)[0]);
        }
        return least;
    }
}
