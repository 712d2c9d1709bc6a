package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.Quantiles;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The quantiles that cut each risk's support into divisions of equal probability, and each division into equal steps of
 * the conditional probability β. Masses come from the cdf at these very points, so an error in a quantile cannot
 * invalidate a bound.
 */
final class QuantileGrid {
    /** The fewest steps in a division. Chosen, not fitted; affects the gap and the cost, not the guarantee. */
    private static final int FEWEST_STEPS = 16;

    /**
     * A grid of few divisions gets more steps, up to this many for the whole support. Chosen, not fitted; affects the
     * gap and the cost, not the guarantee.
     */
    private static final int TARGET_STEPS = 4096;

    /** The steps in one division: a power of 2. */
    final int stepsPerDivision;

    /** The index of the last point. */
    final int last;

    /** By risk and index, the quantiles. The first is just below the lower end, and the last is the upper end. */
    final double[][] points;

    /** By risk and index, the same points as inputs of {@link BoxMasses#evaluate}. */
    final double[][] terms;

    QuantileGrid(AggregationProblem problem, int divisions) {
        stepsPerDivision = Math.max(FEWEST_STEPS, Integer.highestOneBit(TARGET_STEPS / divisions));
        last = divisions * stepsPerDivision;
        double[] probabilities = new double[last + 1];
        Arrays.setAll(probabilities, i -> FoldedProbability.of((double) i / last, (double) (last - i) / last));
        points = new double[problem.dimension()][];
        terms = new double[problem.dimension()][last + 1];
        BoxMasses masses = BoxMasses.atValues(problem.joint());
        TileMath math = TileMath.scalar(BoxMasses.CAPACITY);
        double[] tile = math.newArray();
        List<double[]> quantiles =
                problem.joint().byMarginal(risk -> Quantiles.of(problem.joint(), risk, probabilities));
        for (int risk = 0; risk < points.length; risk++) {
            double[] x = quantiles.get(risk).clone();
            x[0] = BoxRange.belowSupport(problem, risk);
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
