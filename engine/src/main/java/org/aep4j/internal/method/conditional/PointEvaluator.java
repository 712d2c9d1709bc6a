package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Evaluates a function of the risks at one point, whose coordinates are set one at a time. For one thread. */
final class PointEvaluator {
    /**
     * The rounding error that {@link #enclosure} assumes in each risk. Chosen; it enters an expression's rounding
     * radius, and so the stated error.
     */
    private static final int PERTURBATION_ULPS = 4;

    private final TileMath math = TileMath.scalar(1);
    private final TileAggregate.AggregatePlan plan;
    private final TileAggregate.AggregateValues values;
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
        point = asTile(basePoint(problem));
    }

    /** The point of the support that is nearest to 0. It has each constant risk at its value. */
    static double[] basePoint(AggregationProblem problem) {
        return IntStream.range(0, problem.dimension())
                .mapToDouble(risk -> Math.min(
                        Math.max(0, problem.joint().lowerEnd(risk)),
                        problem.joint().upperEnd(risk)))
                .toArray();
    }

    /** Sets a risk to an oriented value. */
    PointEvaluator set(OrientedMarginal risk, double x) {
        point[risk.index][0] = risk.direction * Math.min(Math.max(x, -FARTHEST), FARTHEST) + 0.0;
        return this;
    }

    /** Sets a risk to its quantile at u = 1/(1 + exp(−logit)). */
    PointEvaluator setQuantile(OrientedMarginal risk, double logit) {
        double[] x = math.borrow();
        x[0] = logit;
        math.foldedLogistic(x, 1);
        risk.quantile(math, x, 1);
        set(risk, x[0]);
        math.release(x);
        return this;
    }

    PointEvaluator setQuantile(List<OrientedMarginal> risks, double logit) {
        risks.forEach(risk -> setQuantile(risk, logit));
        return this;
    }

    double value() {
        values.run(math, point, 1);
        return values.output(0)[0];
    }

    /** Σ|x_i|, which scales the rounding error of a sum. */
    double sumOfMagnitudes() {
        double sum = 0;
        for (double[] x : point) {
            sum += Math.abs(x[0]);
        }
        return sum;
    }

    /** A lower and an upper bound of the value, by interval arithmetic, if each risk is off by a few roundings. */
    double[] enclosure() {
        double[][] from = new double[point.length][1];
        double[][] to = new double[point.length][1];
        for (int risk = 0; risk < point.length; risk++) {
            double perturbation = PERTURBATION_ULPS * 0x1p-52 * Math.abs(point[risk][0]);
            from[risk][0] = Math.max(point[risk][0] - perturbation, lowerEnds[risk]);
            to[risk][0] = Math.min(point[risk][0] + perturbation, upperEnds[risk]);
        }
        return enclose(from, to);
    }

    /** A lower and an upper bound of the function over the whole support. */
    double[] range() {
        return enclose(asTile(lowerEnds), asTile(upperEnds));
    }

    private double[] enclose(double[][] from, double[][] to) {
        TileAggregate.AggregateRanges ranges = plan.newRanges(1);
        ranges.run(math, from, to, 1);
        return new double[] {ranges.low(0)[0], ranges.high(0)[0]};
    }

    private static double[][] asTile(double[] point) {
        return Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    }
}
