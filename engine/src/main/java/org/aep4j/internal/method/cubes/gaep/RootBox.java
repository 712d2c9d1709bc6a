package org.aep4j.internal.method.cubes.gaep;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.function.DoublePredicate;
import org.aep4j.internal.model.aggregate.AggregateInspection;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * The search for the box of the {@link RootQuasiSimplex}. The box starts at the lower ends. As in the paper, each side
 * ends where the aggregate f reaches the threshold along that axis. Where it never does, as for x1·x2, the side ends at
 * the risk's upper end, or is truncated far in its tail.
 */
final class RootBox {
    /**
     * A value of f is trusted if its rounding error is at most this fraction of |f|, there or at the lower ends.
     * Chosen, not fitted; affects the stated error, through the truncated mass.
     */
    private static final double TRUSTED_RELATIVE_ERROR = 1e-10;

    /**
     * A value is also trusted if its rounding error is at most this multiple of that at the lower ends, plus {@link
     * #TRUSTED_ABSOLUTE_ERROR}. Both are chosen, not fitted, and affect the stated error in the same way.
     */
    private static final double TRUSTED_ERROR_GROWTH = 64;

    private static final double TRUSTED_ABSOLUTE_ERROR = 1e-14;

    /** The search's least first distance from a lower end: AEP's smallest span. Affects only the cost. */
    private static final double FIRST_OFFSET = 1e-190;

    /** The ratio of successive distances in the search. Chosen, not fitted; affects only the cost. */
    private static final double OFFSET_GROWTH = 16;

    private final AggregationProblem problem;
    private final AggregateInspection inspection;
    private final double[] lowerEnds;
    private final double valueAtLowerEnds;
    private final double threshold;
    private final boolean[] truncated;
    private double truncatedMass;

    RootBox(
            AggregationProblem problem,
            AggregateInspection inspection,
            double[] lowerEnds,
            double valueAtLowerEnds,
            double threshold) {
        this.problem = problem;
        this.inspection = inspection;
        this.lowerEnds = lowerEnds;
        this.valueAtLowerEnds = valueAtLowerEnds;
        this.threshold = threshold;
        this.truncated = new boolean[lowerEnds.length];
    }

    /**
     * Finds the far corner's coordinate for one risk. Call it once for each. The search goes outward from the lower
     * end, since far values of f may be lost to overflow or cancellation.
     *
     * @param increasesBeyondSupport whether f is known not to fall beyond the upper ends, so that the box may pass them
     */
    double findFarEnd(int risk, boolean increasesBeyondSupport) {
        double upperEnd = problem.joint().upperEnd(risk);
        double limit = Math.min(increasesBeyondSupport ? Double.POSITIVE_INFINITY : upperEnd, FARTHEST);
        DoublePredicate inside = x -> inspection.valueAt(onAxis(risk, x)) <= threshold;
        double last = lowerEnds[risk];
        for (double offset = Math.max(FIRST_OFFSET, Math.ulp(last)); last < limit; offset *= OFFSET_GROWTH) {
            double x = Math.min(lowerEnds[risk] + offset, limit);
            if (!inside.test(x)) {
                double crossing = lastInside(last, x, inside);
                if (isTrusted(onAxis(risk, Math.nextUp(crossing)))) {
                    return Math.max(crossing, Math.nextUp(lowerEnds[risk]));
                }
                break;
            }
            last = x;
        }
        return upperEnd <= FARTHEST ? upperEnd : truncate(risk);
    }

    /**
     * The last double from {@code from} on, and before {@code to}, at which a monotone condition holds; or {@code from}
     * if there is none. It bisects the doubles by rank, so 64 steps always suffice.
     */
    static double lastInside(double from, double to, DoublePredicate inside) {
        double low = from;
        double high = to;
        for (int step = 0; step < Long.SIZE; step++) {
            double middle = BatchRootFinder.bitwiseMidpoint(low, high);
            if (inside.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The point with one risk at x, and the others at their lower ends. */
    private double[] onAxis(int risk, double x) {
        double[] point = lowerEnds.clone();
        point[risk] = x;
        return point;
    }

    private boolean isTrusted(double[] point) {
        double scale = Math.max(
                Math.abs(inspection.valueAt(point)),
                Double.isFinite(valueAtLowerEnds) ? Math.abs(valueAtLowerEnds) : 0);
        return inspection.roundingAt(point)
                <= Math.max(
                        TRUSTED_RELATIVE_ERROR * scale,
                        TRUSTED_ERROR_GROWTH * inspection.roundingAt(lowerEnds) + TRUSTED_ABSOLUTE_ERROR);
    }

    /** Ends a side at the last of the marginal's knots up to which f is trusted, and records the mass beyond it. */
    private double truncate(int risk) {
        MarginalKnots knots = problem.knots().get(risk);
        int index = 0;
        while (index + 1 < knots.count() && isTrusted(onAxis(risk, knots.get(index + 1)))) {
            index++;
        }
        double end = Math.max(knots.get(index), Math.nextUp(lowerEnds[risk]));
        TileMath math = TileMath.scalar(1);
        double[] cdf = math.newArray();
        cdf[0] = end;
        problem.joint().marginalCdf(math, risk, cdf, 1);
        truncatedMass += FoldedProbability.complement(cdf[0]);
        truncated[risk] = true;
        return end;
    }

    boolean isTruncated(int risk) {
        return truncated[risk];
    }

    /** Σ P[X_k > far end] over the truncated sides: a bound on the mass of the region that the box leaves out. */
    double truncatedMass() {
        return truncatedMass;
    }
}
