package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Splits the range of integration along one axis into {@link SmoothInterval}s, for a tile of paths. Each row of its
 * tables is one breakpoint: the two integration limits, then those of the {@link BreakpointPlan}. For one thread.
 */
final class Breakpoints {
    private static final int LOWER_LIMIT = 0;
    private static final int UPPER_LIMIT = 1;

    /** The first row of the {@link ComponentBreakpoints}. */
    private static final int FIRST_COMPONENT = 2;

    /** Upper quartiles, medians and lower quartiles, in that order. */
    private static final int ROWS_PER_COMPONENT = 3;

    /**
     * A step of the integrand is steep if its quartiles are closer than this in the tanh-sinh variable t, whose first
     * nodes are 1/8 to 1/2 apart. Chosen; it affects how reliable the stated error is, since nodes can miss a step.
     */
    private static final double STEEP_WIDTH = 0.15;

    /** ln 2, roughly: it turns the binary exponent of odds into a logit without a logarithm. */
    private static final double LN_2 = 0.7;

    /**
     * A breakpoint of one path, ordered by its uniform.
     *
     * @param uniform the folded conditional cdf there
     * @param value the risk's value, or NaN if only the uniform is known
     */
    private record AxisBreakpoint(double uniform, double value) implements Comparable<AxisBreakpoint> {
        @Override
        public int compareTo(AxisBreakpoint other) {
            double gap = FoldedProbability.difference(other.uniform, uniform);
            return gap == 0 ? Double.compare(value, other.value) : gap < 0 ? -1 : 1;
        }
    }

    private final BreakpointPlan plan;

    /** The first row after the components'. From here on, a breakpoint is used whenever it is within the limits. */
    private final int firstAlwaysUsedRow;

    private final PathEvaluator evaluator;
    private final @Nullable MedianCurveBreakpoints medianCurve;

    /** The risk's value at each breakpoint, by row and then by lane. */
    private final double[][] values;

    /** The folded conditional cdf at those values. */
    private final double[][] uniforms;

    /** The breakpoints of one path between its limits. */
    private final List<AxisBreakpoint> interior = new ArrayList<>();

    Breakpoints(SequentialConditioning conditioning, BreakpointPlan plan, PathEvaluator evaluator) {
        this.plan = plan;
        this.evaluator = evaluator;
        this.medianCurve =
                plan.followsMedianCurve ? new MedianCurveBreakpoints(conditioning, plan.position, evaluator) : null;
        this.firstAlwaysUsedRow = FIRST_COMPONENT + ROWS_PER_COMPONENT * plan.components.size();
        int rows = firstAlwaysUsedRow
                + plan.marginalBreakpoints.length
                + plan.laterAtBreakpoints.size()
                + plan.kinks.length;
        int width = plan.position == 0 ? Kernels.LANES : PathEvaluator.TILE;
        this.values = newTable(rows, width);
        this.uniforms = newTable(rows, width);
    }

    /**
     * Row by row, since for 4,096 sums of atoms a table has 8 MB, which can take longer to allocate than a deadline
     * allows.
     */
    private static double[][] newTable(int rows, int width) {
        double[][] table = new double[rows][];
        for (int row = 0; row < rows; row++) {
            Checkpoint.poll();
            table[row] = new double[width];
        }
        return table;
    }

    /** Fills the tables for a tile of paths. */
    void locate(PathStates paths, int count) {
        findLimit(plan.laterAtUpperEnds, LOWER_LIMIT, paths, count);
        findLimit(plan.laterAtLowerEnds, UPPER_LIMIT, paths, count);
        int row = FIRST_COMPONENT;
        for (ComponentBreakpoints component : plan.components) {
            findLimit(component.upperQuartiles(), row++, paths, count);
            findLimit(component.medians(), row++, paths, count);
            findLimit(component.lowerQuartiles(), row++, paths, count);
        }
        for (LaterRiskValues remaining : plan.laterAtBreakpoints) {
            findLimit(remaining, row++, paths, count);
        }
        for (double value : plan.marginalBreakpoints) {
            Arrays.fill(values[row], 0, count, value);
            findUniforms(row++, paths, count);
        }
        for (int kink : plan.kinks) {
            evaluator.kink(plan.position, kink, paths, values[row], count);
            findUniforms(row++, paths, count);
        }
    }

    private void findLimit(LaterRiskValues remaining, int row, PathStates paths, int count) {
        evaluator.limit(remaining, paths, values[row], uniforms[row], count);
    }

    private void findUniforms(int row, PathStates paths, int count) {
        System.arraycopy(values[row], 0, uniforms[row], 0, count);
        evaluator.cdf(plan.position, paths, uniforms[row], count);
    }

    /** The part of a tail that needs no integral: the mass above the upper limit, or that up to the lower one. */
    double massBeyondLimit(int path, boolean upper) {
        return upper
                ? FoldedProbability.complement(uniforms[UPPER_LIMIT][path])
                : FoldedProbability.probability(uniforms[LOWER_LIMIT][path]);
    }

    /** The integration limit that goes with {@link #massBeyondLimit}. */
    double limit(int path, boolean upper) {
        return values[upper ? UPPER_LIMIT : LOWER_LIMIT][path];
    }

    /** Appends a path's intervals between the two integration limits, in rising order. */
    void addIntervals(PathStates paths, int path, List<SmoothInterval> intervals) {
        AxisBreakpoint start =
                new AxisBreakpoint(uniforms[LOWER_LIMIT][path], Math.max(values[LOWER_LIMIT][path], plan.belowSupport));
        AxisBreakpoint end = new AxisBreakpoint(uniforms[UPPER_LIMIT][path], values[UPPER_LIMIT][path]);
        if (FoldedProbability.difference(start.uniform, end.uniform) <= 0) {
            return;
        }
        interior.clear();
        for (int row = firstAlwaysUsedRow; row < values.length; row++) {
            addIfBetween(start, values[row][path], uniforms[row][path], end);
        }
        if (medianCurve != null) {
            medianCurve.find(
                    paths,
                    interval(path, start, start.value, end, end.value),
                    uniform -> interior.add(new AxisBreakpoint(uniform, Double.NaN)));
        }
        // With a single component, the median curve has already found its step.
        if (medianCurve == null || plan.components.size() > 1) {
            for (int row = FIRST_COMPONENT; row < firstAlwaysUsedRow; row += ROWS_PER_COMPONENT) {
                addIfSteep(row, path, start, end);
            }
        }
        interior.sort(null);
        interior.add(end);
        double floor = start.value;
        for (int i = 0; i < interior.size(); i++) {
            AxisBreakpoint next = interior.get(i);
            if (FoldedProbability.difference(start.uniform, next.uniform) > 0) {
                intervals.add(interval(path, start, floor, next, ceiling(i)));
                start = next;
            }
            floor = next.value > floor ? next.value : floor;
        }
    }

    private void addIfBetween(AxisBreakpoint start, double value, double uniform, AxisBreakpoint end) {
        if (value > start.value && value < end.value) {
            interior.add(new AxisBreakpoint(
                    FoldedProbability.difference(uniform, end.uniform) < 0 ? end.uniform : uniform, value));
        }
    }

    /** The first known value from this interior breakpoint on. */
    private double ceiling(int index) {
        return Double.isNaN(interior.get(index).value) ? ceiling(index + 1) : interior.get(index).value;
    }

    private static SmoothInterval interval(
            int path, AxisBreakpoint from, double floor, AxisBreakpoint to, double ceiling) {
        return new SmoothInterval(path, from.uniform, to.uniform, Math.min(Math.nextUp(floor), ceiling), ceiling);
    }

    /** Adds the middle of a component's step, if the step is narrow compared with the interval that holds it. */
    private void addIfSteep(int row, int path, AxisBreakpoint start, AxisBreakpoint end) {
        double middle = uniforms[row + 1][path];
        double from = start.uniform;
        double to = end.uniform;
        for (AxisBreakpoint other : interior) {
            if (FoldedProbability.difference(other.uniform, middle) >= 0) {
                from = FoldedProbability.difference(from, other.uniform) > 0 ? other.uniform : from;
            } else {
                to = FoldedProbability.difference(other.uniform, to) > 0 ? other.uniform : to;
            }
        }
        double startOdds = odds(from, uniforms[row][path], to);
        double endOdds = odds(from, uniforms[row + 2][path], to);
        // The logit is π·sinh t, so its slope in t is √(π² + logit²), which is about π + |logit|.
        double logitsPerUnit = Math.PI + LN_2 * Math.abs(Math.getExponent(startOdds));
        if (startOdds > 0 && endOdds > 0 && endOdds < startOdds * (1 + STEEP_WIDTH * logitsPerUnit)) {
            addIfBetween(start, values[row + 1][path], middle, end);
        }
    }

    /** The odds v/(1 − v) of the fraction v of the way from start to end. */
    private static double odds(double start, double uniform, double end) {
        return FoldedProbability.difference(start, uniform) / FoldedProbability.difference(uniform, end);
    }
}
