package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A function of the risks at one point, which moves. For one thread. */
final class PointEvaluator {
    private static final int NUDGE_ULPS = 4;

    private final TileMath math = TileMath.scalar(1);
    private final TileAggregate.Plan plan;
    private final TileAggregate.Values values;
    private final double[] lowerEnds;
    private final double[] upperEnds;
    private final double[][] point;

    PointEvaluator(AggregationProblem problem, TileAggregate function) {
        plan = function.planAtOnePoint(problem.dimension());
        values = plan.newValues(1);
        lowerEnds = IntStream.range(0, problem.dimension())
                .mapToDouble(problem.joint()::lowerEnd)
                .toArray();
        upperEnds = IntStream.range(0, problem.dimension())
                .mapToDouble(problem.joint()::upperEnd)
                .toArray();
        point = asTile(idlePoint(problem));
    }

    /** Each constant risk at its value, and the others anywhere in their supports. */
    static double[] idlePoint(AggregationProblem problem) {
        return IntStream.range(0, problem.dimension())
                .mapToDouble(risk -> Math.min(
                        Math.max(0, problem.joint().lowerEnd(risk)),
                        problem.joint().upperEnd(risk)))
                .toArray();
    }

    PointEvaluator set(OrientedMarginal risk, double x) {
        point[risk.index][0] = risk.direction * Math.min(Math.max(x, -FARTHEST), FARTHEST) + 0.0;
        return this;
    }

    /** Moves a risk to its quantile at the level with this logit. */
    PointEvaluator setLogit(OrientedMarginal risk, double logit) {
        double[] x = math.borrow();
        x[0] = logit;
        math.foldedLogistic(x, 1);
        risk.quantile(math, x, 1);
        set(risk, x[0]);
        math.release(x);
        return this;
    }

    PointEvaluator setLogit(List<OrientedMarginal> risks, double logit) {
        risks.forEach(risk -> setLogit(risk, logit));
        return this;
    }

    double value() {
        values.run(math, point, 1);
        return values.output(0)[0];
    }

    /** The sum of the risks' sizes. */
    double size() {
        double size = 0;
        for (double[] x : point) {
            size += Math.abs(x[0]);
        }
        return size;
    }

    /** The least and the greatest that the value may be, if each risk is off by a few roundings. */
    double[] enclosure() {
        double[][] from = new double[point.length][1];
        double[][] to = new double[point.length][1];
        for (int risk = 0; risk < point.length; risk++) {
            double nudge = NUDGE_ULPS * 0x1p-52 * Math.abs(point[risk][0]);
            from[risk][0] = Math.max(point[risk][0] - nudge, lowerEnds[risk]);
            to[risk][0] = Math.min(point[risk][0] + nudge, upperEnds[risk]);
        }
        return over(from, to);
    }

    /** The same over the whole support. */
    double[] range() {
        return over(asTile(lowerEnds), asTile(upperEnds));
    }

    private double[] over(double[][] from, double[][] to) {
        TileAggregate.Ranges ranges = plan.newRanges(1);
        ranges.run(math, from, to, 1);
        return new double[] {ranges.low(0)[0], ranges.high(0)[0]};
    }

    private static double[][] asTile(double[] point) {
        return Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    }
}
