package org.aep4j.internal.method.summation;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * The boundary of X + Y ≤ s in the copula's unit square, as strips. Over the cell of X's atom a it is level, at v =
 * F_Y(s − a). Between two breakpoints of X it falls: straight down if X has no mass there, and otherwise along a slope.
 *
 * <p>The tail's probability is the mass of the strips along X. Its stop-loss integral is E[X − c; tail] + E[Y − (s −
 * c); tail], for any c. The same strips give the first, with the weight X − c, and those along Y the second. Immutable.
 */
record SumBoundary(BreakpointTable x, BreakpointTable y, double threshold) {
    /** A sum this many ulps above the threshold is still on it, as for two risks in the other methods. */
    private static final int ATOM_TOLERANCE_ULPS = 3;

    /** The roundings of an argument that the cdf of Y is taken to suffer. Chosen; it enters the stated error. */
    static final int ARGUMENT_ULPS = 4;

    /**
     * The levels of a run of atoms, by lane.
     *
     * @param points by {@link #lastPointWith}
     * @param limits s − a, or the breakpoint of Y that it equals up to rounding
     * @param cdfs the folded F_Y there
     * @param uncertainties how far rounding and the cdf's own error may have moved that
     */
    @SuppressWarnings("ArrayRecordComponent") // Buffers, never compared.
    private record BoundaryLevels(int[] points, double[] limits, double[] cdfs, double[] uncertainties) {}

    /** How far two terms may miss the threshold and still add up to it. */
    double atomTolerance(double first, double second) {
        return ATOM_TOLERANCE_ULPS
                * Math.ulp(x.summand().magnitude(first) + y.summand().magnitude(second));
    }

    /** How far the aggregate's coefficients and its constant may have rounded a sum of two terms. */
    private double termRounding(double first, double second) {
        return x.summand().rounding(first) + y.summand().rounding(second);
    }

    /** The index of Y's last point that, with an atom of X, is at most the threshold; or −1. */
    int lastPointWith(int atom) {
        double limit = threshold - x.point(atom);
        return y.floor(limit + atomTolerance(x.point(atom), limit));
    }

    /** The levels of up to a tile of atoms. */
    private BoundaryLevels levels(TileMath math, int first, int count) {
        double[] limits = math.newArray();
        for (int i = 0; i < count; i++) {
            limits[i] = threshold - x.point(first + i);
        }
        double[] cdfs = limits.clone();
        double[] uncertainties = math.newArray();
        TileMarginal marginal = y.marginal();
        boolean discrete = marginal.isDiscrete();
        if (!discrete) {
            double origin = Double.isFinite(marginal.lowerEnd()) ? marginal.lowerEnd() : 0;
            for (int i = 0; i < count; i++) {
                uncertainties[i] = limits[i]
                        - ARGUMENT_ULPS * Math.ulp(Math.max(Math.abs(limits[i]), limits[i] - origin))
                        - termRounding(x.point(first + i), limits[i]);
            }
            marginal.cdfAt(math, cdfs, count);
            marginal.cdfAt(math, uncertainties, count);
        }
        double absolute = marginal.cdfError().absolute();
        int[] points = new int[count];
        for (int i = 0; i < count; i++) {
            int point = lastPointWith(first + i);
            points[i] = point;
            if (discrete) {
                cdfs[i] = y.cdfAt(point);
            } else if (point >= 0 && limits[i] - y.point(point) <= atomTolerance(x.point(first + i), limits[i])) {
                // The continuous mass between the limit and the breakpoint could be on either side.
                double atPoint = limits[i] < y.point(point) ? y.cdfBefore(point) : y.cdfAt(point);
                uncertainties[i] = Math.abs(FoldedProbability.difference(atPoint, cdfs[i]));
                limits[i] = y.point(point);
                cdfs[i] = y.cdfAt(point);
            } else {
                uncertainties[i] = Math.min(
                        Math.abs(FoldedProbability.difference(uncertainties[i], cdfs[i])),
                        Math.abs(FoldedProbability.difference(y.cdfAt(point), cdfs[i])));
            }
            // The pass has the relative part of the cdf's error.
            uncertainties[i] += limits[i] < marginal.lowerEnd() || limits[i] >= marginal.upperEnd() ? 0 : absolute;
        }
        return new BoundaryLevels(points, limits, cdfs, uncertainties);
    }

    /**
     * Adds the strips of up to a tile less one of X's points, and of the gap after each.
     *
     * @param alongY null unless the sum is a stop-loss integral. Without weights, neighbours of one level make one
     *     strip
     */
    void addStrips(TileMath math, int first, int count, StripIntegrator alongX, @Nullable StripIntegrator alongY) {
        int gaps = Math.min(count, x.size() - 1 - first);
        BoundaryLevels levels = levels(math, first, gaps + 1);
        boolean merges = alongX.pass.centre().isEmpty();
        boolean needsGaps = alongY != null || !x.marginal().isDiscrete();
        for (int from = 0, last = 0; from < count; from = ++last) {
            // An outcome that rounding can move across the boundary adds nothing to a stop-loss integral.
            double uncertainty = merges ? levels.uncertainties[from] : 0;
            while (merges
                    && last + 1 < count
                    && FoldedProbability.difference(levels.cdfs[last + 1], levels.cdfs[from]) == 0) {
                uncertainty = Math.max(uncertainty, levels.uncertainties[++last]);
            }
            alongX.add(Strip.ofAtom(
                    x.cdfBefore(first + from),
                    x.cdfAt(first + last),
                    x.point(first + from),
                    levels.cdfs[from],
                    uncertainty));
            if (needsGaps && last < gaps) {
                addGap(first + last, levels, last, alongX, alongY);
            }
        }
    }

    /** Whether a point of X is an atom that adds up to the threshold with an atom of Y. */
    boolean meetsAtom(int atom) {
        int point = lastPointWith(atom);
        double limit = threshold - x.point(atom);
        return point >= 0
                && limit - y.point(point) <= atomTolerance(x.point(atom), limit)
                && FoldedProbability.difference(x.cdfBefore(atom), x.cdfAt(atom)) > 0
                && FoldedProbability.difference(y.cdfBefore(point), y.cdfAt(point)) > 0;
    }

    /** The strips of the points that {@link #meetsAtom meet an atom} of Y, at the level before or after that atom. */
    BoundaryPass.Strips stripsAtAtoms(boolean before) {
        return (math, first, count, alongX, alongY) -> {
            for (int atom = first; atom < first + count; atom++) {
                if (meetsAtom(atom)) {
                    int point = lastPointWith(atom);
                    double level = before ? y.cdfBefore(point) : y.cdfAt(point);
                    alongX.add(Strip.ofAtom(x.cdfBefore(atom), x.cdfAt(atom), x.point(atom), level, 0));
                }
            }
        };
    }

    /** A point of the boundary: the two risks' values, and their folded uniforms. */
    private record BoundaryPoint(double x, double u, double y, double v) {}

    /** Follows the boundary from the next of X's points back to this one, with a corner at each breakpoint of Y. */
    private void addGap(
            int index, BoundaryLevels levels, int lane, StripIntegrator alongX, @Nullable StripIntegrator alongY) {
        BoundaryPoint end = new BoundaryPoint(x.point(index), x.cdfAt(index), levels.limits[lane], levels.cdfs[lane]);
        BoundaryPoint at = new BoundaryPoint(
                x.point(index + 1), x.cdfBefore(index + 1), levels.limits[lane + 1], levels.cdfs[lane + 1]);
        for (int point = levels.points[lane + 1] + 1; point <= levels.points[lane]; point++) {
            Checkpoint.poll();
            double value = Math.min(Math.max(threshold - y.point(point), end.x), at.x);
            double u = FoldedProbability.difference(end.u, at.u) > 0
                    ? FoldedProbability.clamp(x.marginal().foldedCdf(value), end.u, at.u)
                    : end.u;
            if (alongX.pass.centre().isEmpty() && value > end.x && value < at.x) {
                addRoundingOfJump(value, point, end.u, at.u, alongX);
            }
            addSegment(at, new BoundaryPoint(value, u, y.point(point), y.cdfBefore(point)), alongX, alongY);
            if (alongY != null) {
                alongY.add(Strip.ofAtom(y.cdfBefore(point), y.cdfAt(point), y.point(point), u, 0));
            }
            at = new BoundaryPoint(value, u, y.point(point), y.cdfAt(point));
        }
        addSegment(at, end, alongX, alongY);
    }

    /** The boundary jumps at X's cdf of s less an atom of Y. The mass that rounding can move across it is error. */
    private void addRoundingOfJump(double value, int point, double leastU, double greatestU, StripIntegrator alongX) {
        if (FoldedProbability.difference(y.cdfBefore(point), y.cdfAt(point)) > 0) {
            double rounding = ARGUMENT_ULPS * Math.ulp(value) + termRounding(value, y.point(point));
            alongX.addAsError(Strip.ofAtom(
                    FoldedProbability.clamp(x.marginal().foldedCdf(value - rounding), leastU, greatestU),
                    FoldedProbability.clamp(x.marginal().foldedCdf(value + rounding), leastU, greatestU),
                    value,
                    alongX.pass.upper() ? y.cdfBefore(point) : y.cdfAt(point),
                    0));
        }
    }

    private static void addSegment(
            BoundaryPoint low, BoundaryPoint high, StripIntegrator alongX, @Nullable StripIntegrator alongY) {
        alongX.add(new Strip(high.u, low.u, high.x, low.x, high.v, low.v, 0));
        if (alongY != null) {
            alongY.add(new Strip(low.v, high.v, low.y, high.y, low.u, high.u, 0));
        }
    }

    /**
     * E[Y − centre] over the values of Y that are in the tail whatever X is. Y's own stop-loss transform gives it, so a
     * heavy tail takes no integral.
     */
    ValueWithError beyondAllAtoms(boolean upper, double centre) {
        int atom = upper ? 0 : x.size() - 1;
        BoundaryLevels level = levels(TileMath.scalar(1), atom, 1);
        TileMarginal marginal = y.marginal();
        double limit = marginal.isDiscrete() ? y.point(Math.max(lastPointWith(atom), 0)) : level.limits[0];
        limit = Math.min(Math.max(limit, marginal.lowerEnd()), marginal.upperEnd());
        double sign = upper ? 1 : -1;
        double mass = FoldedProbability.probability(-sign * level.cdfs[0]);
        ValueWithError stopLoss = marginal.moments().stopLoss(limit, upper);
        double atLimit = (limit - centre) * mass;
        return new ValueWithError(
                sign * stopLoss.value() + atLimit,
                stopLoss.error()
                        + Math.abs(limit - centre) * marginal.cdfError().at(mass));
    }
}
