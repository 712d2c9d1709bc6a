package org.aep4j.internal.method.cubes.bounds;

import java.util.List;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The range of the aggregate over boxes (from, to]. An end below a risk's support stands for its lower end. A box in
 * which the aggregate may be undefined gets the whole line, and so is never decided. For one thread.
 */
final class BoxRange {
    final double[] low = new double[BoxMasses.CAPACITY];
    final double[] high = new double[BoxMasses.CAPACITY];
    private final AggregationProblem problem;
    private final List<MarginalKnots> knots;
    private final TileAggregate.Ranges ranges;
    private final double[][] least;

    BoxRange(AggregationProblem problem, TileAggregate.Plan plan, int width) {
        this.problem = problem;
        this.knots = problem.knots();
        this.ranges = plan.newRanges(width);
        this.least = new double[problem.dimension()][width];
    }

    /** The start of a box that holds all of a risk, with any atom at its lower end. */
    static double below(AggregationProblem problem, int risk) {
        return Math.nextDown(problem.joint().lowerEnd(risk));
    }

    void enclose(TileMath math, double[][] from, double[][] to, int count) {
        for (int risk = 0; risk < least.length; risk++) {
            double lowerEnd = problem.joint().lowerEnd(risk);
            MarginalKnots marks = knots.get(risk);
            for (int i = 0; i < count; i++) {
                least[risk][i] = marks.isAtom(from[risk][i], to[risk][i])
                        ? to[risk][i]
                        : from[risk][i] < lowerEnd ? lowerEnd : from[risk][i];
            }
        }
        ranges.run(math, least, to, count);
        double[] lows = ranges.low(0);
        double[] highs = ranges.high(0);
        for (int i = 0; i < count; i++) {
            boolean known = !ranges.mayBeUndefined(i);
            low[i] = known ? lows[i] : Double.NEGATIVE_INFINITY;
            high[i] = known ? highs[i] : Double.POSITIVE_INFINITY;
        }
    }
}
