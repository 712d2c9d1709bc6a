package org.aep4j.internal.method.convolution.latent;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * A rule for one panel, with rising points. Unless it is an exact sum, it is a Lobatto rule, whose end points leave no
 * room for a step to hide between two panels.
 *
 * @param nullRules weights that give the coefficients of the highest orthonormal polynomials. An exact sum has none
 */
@SuppressWarnings("ArrayRecordComponent")
record PanelNodes(double[] points, double[] weights, double[][] nullRules) {
    /** The points of a Lobatto rule. Chosen; it affects only the cost. */
    static final int COUNT = 16;
    /** Enough that they do not all vanish by symmetry or by chance. Chosen; it affects the stated error. */
    private static final int NULL_RULES = 3;

    /** The rule for the uniform measure on [−1, 1], made on first use. */
    private static final class Legendre {
        static final PanelNodes RULE;

        static {
            double[] squares = new double[COUNT];
            Arrays.setAll(squares, k -> k == 0 ? 2 : k * k / (4.0 * k * k - 1));
            RULE = ofRecurrence(new double[COUNT], squares);
        }
    }

    static PanelNodes uniform(double from, double to) {
        return Legendre.RULE.onto(from, to, (to - from) / 2);
    }

    /** The rule for a measure on [from, to] that has the moments of these masses, by Stieltjes's procedure. */
    static PanelNodes ofMeasure(double[] points, double[] masses, double from, double to) {
        double[] centres = new double[COUNT];
        double[] squares = new double[COUNT];
        double[] previous = new double[points.length];
        double[] current = new double[points.length];
        Arrays.fill(current, 1);
        double previousNorm = 1;
        for (int k = 0; k < COUNT - 1; k++) {
            double norm = 0;
            double moment = 0;
            for (int i = 0; i < points.length; i++) {
                double share = masses[i] * current[i] * current[i];
                norm += share;
                moment += share * (2 * (points[i] - from) / (to - from) - 1);
            }
            centres[k] = moment / norm;
            squares[k] = norm / previousNorm;
            previousNorm = norm;
            for (int i = 0; i < points.length; i++) {
                double x = 2 * (points[i] - from) / (to - from) - 1;
                double next = (x - centres[k]) * current[i] - squares[k] * previous[i];
                previous[i] = current[i];
                current[i] = next;
            }
        }
        return ofRecurrence(centres, squares).onto(from, to, 1);
    }

    /**
     * Golub's construction, for the monic polynomials p[k + 1] = (x − centres[k])·p[k] − squares[k]·p[k − 1] on [−1,
     * 1]. The first square is the whole mass. The last step is replaced, to put zeros at both ends.
     */
    private static PanelNodes ofRecurrence(double[] centres, double[] squares) {
        int last = COUNT - 1;
        // These are p[k − 1]/p[k] at each end.
        double atLow = 0;
        double atHigh = 0;
        for (int k = 0; k < last; k++) {
            atLow = 1 / (-1 - centres[k] - squares[k] * atLow);
            atHigh = 1 / (1 - centres[k] - squares[k] * atHigh);
        }
        squares[last] = 2 / (atHigh - atLow);
        centres[last] = 1 - squares[last] * atHigh;
        double[] roots = Arrays.stream(squares, 1, COUNT).map(Math::sqrt).toArray();
        double[] points = new EigenDecompositionSymmetric(centres, roots).getEigenvalues();
        Arrays.sort(points);
        points[0] = -1;
        points[last] = 1;
        double[] weights = new double[COUNT];
        double[][] nullRules = new double[NULL_RULES][COUNT];
        double[] orthonormal = new double[COUNT];
        orthonormal[0] = 1;
        for (int i = 0; i < COUNT; i++) {
            double sum = 1;
            for (int k = 0; k < last; k++) {
                double before = k == 0 ? 0 : roots[k - 1] * orthonormal[k - 1];
                orthonormal[k + 1] = ((points[i] - centres[k]) * orthonormal[k] - before) / roots[k];
                sum += orthonormal[k + 1] * orthonormal[k + 1];
            }
            weights[i] = squares[0] / sum;
            for (int k = 0; k < NULL_RULES; k++) {
                nullRules[k][i] = weights[i] * orthonormal[last - k];
            }
        }
        return new PanelNodes(points, weights, nullRules);
    }

    /** This rule on [−1, 1], moved to another interval and with its weights scaled. */
    private PanelNodes onto(double from, double to, double scale) {
        return new PanelNodes(
                Arrays.stream(points).map(x -> from + (to - from) * (x + 1) / 2).toArray(),
                scaled(weights, scale),
                Arrays.stream(nullRules).map(rule -> scaled(rule, scale)).toArray(double[][]::new));
    }

    static double[] scaled(double[] weights, double scale) {
        return Arrays.stream(weights).map(weight -> scale * weight).toArray();
    }
}
