package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.Quantiles;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Each risk's support in divisions of equal probability, and each division in equal steps of the conditional
 * probability β. Masses come from the cdf at these very points, so an error in a quantile cannot spoil a bound.
 */
final class QuantileGrid {
    private static final int FEWEST_STEPS = 16;
    private static final int FEWEST_POINTS = 4096;

    /** The points in one division. */
    final int steps;

    /** The index of the last point. */
    final int last;

    /** By risk and index. */
    final double[][] points;

    final double[][] terms;

    QuantileGrid(AggregationProblem problem, int divisions) {
        steps = Math.max(FEWEST_STEPS, Integer.highestOneBit(FEWEST_POINTS / divisions));
        last = divisions * steps;
        double[] levels = new double[last + 1];
        Arrays.setAll(levels, i -> FoldedProbability.of((double) i / last, (double) (last - i) / last));
        points = new double[problem.dimension()][];
        terms = new double[problem.dimension()][last + 1];
        BoxMasses masses = BoxMasses.atValues(problem.joint());
        TileMath math = TileMath.scalar(BoxMasses.CAPACITY);
        double[] tile = math.newArray();
        List<double[]> quantiles = problem.joint().byMarginal(risk -> Quantiles.of(problem.joint(), risk, levels));
        for (int risk = 0; risk < points.length; risk++) {
            double[] x = quantiles.get(risk).clone();
            x[0] = BoxRange.below(problem, risk);
            x[last] = problem.joint().upperEnd(risk);
            for (int i = 1; i <= last; i++) {
                x[i] = Math.max(x[i], x[i - 1]);
            }
            points[risk] = x;
            for (int first = 0; first <= last; first += tile.length) {
                int count = Math.min(tile.length, last + 1 - first);
                System.arraycopy(x, first, tile, 0, count);
                masses.terms(math, risk, tile, count);
                System.arraycopy(tile, 0, terms[risk], first, count);
            }
        }
    }
}
