package org.aep4j.internal.model.marginal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.apache.commons.numbers.core.Sum;

/**
 * The integral of order·|t − start|^(order − 1)·P(t) from a start outwards, where P is one tail of a marginal and the
 * order is 1 or 2. Over the whole upper tail that is E[((X − start)⁺)^order].
 *
 * <p>It is globally adaptive Clenshaw-Curtis quadrature. P is monotone and the rule includes both ends of a panel, so
 * no drop of P can go unseen between nodes. A panel's error estimate is the size of P's last Chebyshev coefficients,
 * which for a jump is several times the true error. Panels are split at known atoms, and otherwise in the logarithm of
 * the distance from the start, which finds any scale in a few steps.
 */
final class TailQuadrature {
    /** Chosen so that a power law is resolved over a doubling of the distance. It affects only the cost. */
    private static final int DEGREE = 32;

    /** The coefficients in the error estimate. Chosen, so that they do not all vanish for any place of a jump. */
    private static final int LAST_COEFFICIENTS = 8;

    /** The relative error aimed at, which is that of a cdf. It does not enter the stated error. */
    private static final double TOLERANCE = CdfError.ROUNDING.relative();

    /** Limits the work to 270,000 values, enough for some 100 unknown atoms. Past it, the stated error is larger. */
    private static final int MOST_SPLITS = 4096;

    /** cos(πi/DEGREE) over a whole turn. */
    private static final double[] COSINES = IntStream.range(0, 2 * DEGREE)
            .mapToDouble(i -> StrictMath.cos(Math.PI * i / DEGREE))
            .toArray();

    /** The weights for a panel of width 1. */
    private static final double[] WEIGHTS =
            IntStream.rangeClosed(0, DEGREE).mapToDouble(TailQuadrature::weight).toArray();

    /** The interval [low, high). Splitting it lowers its truncation error, but not the noise from the cdf's error. */
    private record TailPanel(double low, double high, double value, double truncation, double noise) {}

    private final TileMarginal marginal;
    private final int order;
    private final double start;
    private final boolean upper;
    private final AtomSet atoms;
    private final CdfError cdfError;
    private final TileMath math = TileMath.scalar(DEGREE + 3);
    private final double[] tail = math.newArray();

    private TailQuadrature(TileMarginal marginal, int order, double start, boolean upper) {
        this.marginal = marginal;
        this.order = order;
        this.start = start;
        this.upper = upper;
        this.atoms = marginal.atomSet();
        this.cdfError = marginal.cdfError();
    }

    /** The integral up to a finite limit. Its error leaves out the absolute error of the cdf. */
    static ValueWithError integrate(TileMarginal marginal, int order, double start, double limit, boolean upper) {
        return start == limit
                ? ValueWithError.ZERO
                : new TailQuadrature(marginal, order, start, upper)
                        .over(Math.min(start, limit), Math.max(start, limit));
    }

    private static double weight(int node) {
        double weight = 1;
        for (int k = 2; k <= DEGREE; k += 2) {
            weight -= (k == DEGREE ? 1 : 2) * COSINES[k * node % COSINES.length] / (k * k - 1);
        }
        return weight / DEGREE * (node == 0 || node == DEGREE ? 0.5 : 1);
    }

    private ValueWithError over(double low, double high) {
        Queue<TailPanel> open = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.truncation));
        List<TailPanel> panels = new ArrayList<>();
        open.add(panel(low, high));
        // A lower bound on the integral. The plain sum will not do, since a wide panel may be far too large.
        double atLeast = 0;
        for (int splits = 0; splits < MOST_SPLITS && !open.isEmpty(); ) {
            TailPanel worst = open.remove();
            double cut = splitPoint(worst.low, worst.high);
            if (worst.truncation <= Math.max(worst.noise, TOLERANCE * atLeast / (open.size() + 1))
                    || !(cut > worst.low && cut < worst.high)) {
                panels.add(worst);
                continue;
            }
            TailPanel left = panel(worst.low, cut);
            TailPanel right = panel(cut, worst.high);
            atLeast += lowerBound(left) + lowerBound(right) - lowerBound(worst);
            open.add(left);
            open.add(right);
            splits++;
        }
        panels.addAll(open);
        Sum value = Sum.create();
        double error = 0;
        for (TailPanel panel : panels) {
            value.add(panel.value);
            error += panel.truncation + panel.noise;
        }
        return RunningError.of(value.getAsDouble(), error);
    }

    private static double lowerBound(TailPanel panel) {
        return Math.max(panel.value - panel.truncation - panel.noise, 0);
    }

    private double splitPoint(double low, double high) {
        double near = Math.max(upper ? low - start : start - high, Math.max(Math.ulp(start), Double.MIN_NORMAL));
        double far = upper ? high - start : start - low;
        double distance = BatchRootFinder.midpoint(near, far);
        double middle = far > 4 * near ? (upper ? start + distance : start - distance) : low + 0.5 * (high - low);
        double above = atoms.next(Math.nextDown(middle));
        double below = atoms.previous(middle);
        return above < high && (below <= low || above - middle < middle - below) ? above : below > low ? below : middle;
    }

    private TailPanel panel(double low, double high) {
        double width = high - low;
        for (int node = 0; node <= DEGREE; node++) {
            // The cdf is continuous from the right, so an atom at the high end belongs to the next panel.
            double t = 2 * node <= DEGREE ? low + width * fraction(node) : high - width * fraction(DEGREE - node);
            tail[node] = Math.min(t, Math.nextDown(high));
        }
        double lowShift = marginal.argumentRounding(low);
        double highShift = marginal.argumentRounding(high);
        tail[DEGREE + 1] = low - lowShift;
        tail[DEGREE + 2] = high + highShift;
        marginal.cdfAt(math, tail, DEGREE + 3);
        // Rounding a node shifts P sideways, which changes the integral by the shift times the mass that it passes.
        double below = FoldedProbability.difference(tail[DEGREE + 1], tail[0]) - atoms.massBetween(low - lowShift, low);
        double within = FoldedProbability.difference(tail[0], tail[DEGREE]);
        double above = FoldedProbability.difference(tail[DEGREE], tail[DEGREE + 2])
                - atoms.massBetween(Math.nextDown(high), high + highShift);
        double shiftNoise = Math.min(lowShift, width) * Math.abs(below)
                + Math.min(Math.max(lowShift, highShift), width) * Math.abs(within)
                + Math.min(highShift, width) * Math.abs(above);
        double near = upper ? low - start : start - high;
        double mean = 0;
        double meanNoise = 0;
        for (int node = 0; node <= DEGREE; node++) {
            double weight = WEIGHTS[node] * kernel(near + width * fraction(upper ? node : DEGREE - node));
            double relativeNoise = cdfError.relativePartAt(tail[node]);
            tail[node] = FoldedProbability.probability(upper ? -tail[node] : tail[node]);
            mean += weight * tail[node];
            meanNoise += weight * (relativeNoise + DEGREE * Math.ulp(1.0) * tail[node]);
        }
        double largestKernel = kernel(near + width);
        double noise = meanNoise * width + shiftNoise * largestKernel;
        return new TailPanel(low, high, mean * width, lastCoefficients() * largestKernel * width, noise);
    }

    /** Where a node lies in [0, 1]. */
    private static double fraction(int node) {
        return 0.5 * (1 - COSINES[node]);
    }

    private double kernel(double distance) {
        return order == 1 ? 1 : 2 * distance;
    }

    /** The sum of the sizes of the last Chebyshev coefficients of P. Its middle value is first subtracted. */
    private double lastCoefficients() {
        double total = 0;
        for (int k = DEGREE; k > DEGREE - LAST_COEFFICIENTS; k--) {
            double coefficient = 0;
            for (int node = 0; node <= DEGREE; node++) {
                double term = (tail[node] - tail[DEGREE / 2]) * COSINES[k * node % COSINES.length];
                coefficient += node == 0 || node == DEGREE ? term : 2 * term;
            }
            total += Math.abs(coefficient) / DEGREE;
        }
        return total;
    }
}
