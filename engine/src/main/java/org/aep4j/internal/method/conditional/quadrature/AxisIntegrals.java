package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * The integrals along one axis, one for each path of a tile. Each is split at its {@link Breakpoints} and adapts for
 * itself, but their nodes are evaluated together, so that the kernels see full tiles. For one thread.
 */
final class AxisIntegrals {
    /** About this many intervals are refined together, which bounds the memory. Chosen; cost only. */
    private static final int BATCH_INTERVALS = 48;

    /**
     * The first tanh-sinh step of the outermost axis, 1/4. An error estimate that is too low there is not averaged with
     * any other. Chosen; it affects how reliable the stated error is.
     */
    private static final int OUTERMOST_STRIDE = TanhSinhRule.WIDEST_STRIDE / 2;

    /**
     * The first step, 1/8, where the next axis is the innermost and all but fixes the last risk. That inner integral
     * can have a narrow peak along this axis. Chosen; it affects how reliable the stated error is.
     */
    private static final int NARROW_PEAK_STRIDE = TanhSinhRule.WIDEST_STRIDE / 4;

    /** The integrand, for many nodes at once. */
    interface BatchIntegrand {
        /** Fills in the values and errors of the nodes. Returns false if a work limit ended the pass. */
        boolean evaluate(PathStates parents, QuadratureNodes nodes, int first, int count);
    }

    private final BreakpointPlan plan;
    private final Breakpoints breakpoints;
    private final BatchIntegrand integrand;
    private final int firstStride;
    private final QuadratureNodes nodes;

    /** Null unless the axis takes its atoms in runs. */
    private final RunPieces.@Nullable Axis runs;

    private final List<SmoothInterval> intervals = new ArrayList<>();

    /** The current rule of each interval. */
    private final List<QuadratureRule> rules = new ArrayList<>();

    AxisIntegrals(
            SequentialConditioning conditioning,
            BreakpointPlan plan,
            PathEvaluator evaluator,
            BatchIntegrand integrand) {
        this.plan = plan;
        this.breakpoints = new Breakpoints(conditioning, plan, evaluator);
        this.integrand = integrand;
        this.nodes = new QuadratureNodes(evaluator.math);
        boolean mayHaveNarrowPeak = plan.position < conditioning.integratedPositions() - 1
                && conditioning.rosenblatt().nearlyDeterminesLater(conditioning.integratedPositions() - 1);
        this.firstStride = mayHaveNarrowPeak && plan.position == conditioning.integratedPositions() - 2
                ? NARROW_PEAK_STRIDE
                : plan.position == 0 ? OUTERMOST_STRIDE : TanhSinhRule.WIDEST_STRIDE;
        this.runs = plan.kind.takesRuns()
                ? new RunPieces.Axis(
                        plan,
                        conditioning.risks().get(plan.position),
                        conditioning.risks().get(conditioning.risks().size() - 1),
                        evaluator,
                        evaluator.newPaths(),
                        firstStride)
                : null;
    }

    /**
     * Finds the conditional probability of one tail for each path. Returns false if a work limit ended the pass.
     *
     * @param offset where the first path's entry is in {@code tolerances}, {@code values} and {@code errors}
     */
    boolean integrate(
            PathStates paths,
            boolean upper,
            double[] tolerances,
            double[] values,
            double[] errors,
            int offset,
            int count) {
        breakpoints.locate(paths, count);
        for (int path = 0; path < count; ) {
            intervals.clear();
            rules.clear();
            for (; path < count && intervals.size() < BATCH_INTERVALS; path++) {
                values[offset + path] = breakpoints.massBeyondLimit(path, upper);
                errors[offset + path] = 0;
                if (plan.weight != null) {
                    ValueWithError beyond =
                            plan.weight.beyond(breakpoints.limit(path, upper), values[offset + path], upper);
                    values[offset + path] = beyond.value();
                    errors[offset + path] = beyond.error();
                }
                breakpoints.addIntervals(paths, path, intervals);
                addRules(paths, tolerances[offset + path]);
            }
            if (!converge(paths)) {
                return false;
            }
            for (int i = 0; i < intervals.size(); i++) {
                SmoothInterval interval = intervals.get(i);
                values[offset + interval.parent()] +=
                        interval.mass() * rules.get(i).mean();
                errors[offset + interval.parent()] +=
                        interval.mass() * rules.get(i).error();
            }
        }
        return true;
    }

    /** Gives a rule to each interval of the latest path. They share its tolerance equally. */
    private void addRules(PathStates paths, double tolerance) {
        double share = tolerance / (intervals.size() - rules.size());
        for (int i = rules.size(); i < intervals.size(); i++) {
            SmoothInterval interval = intervals.get(i);
            double meanTolerance = share / interval.mass();
            boolean constant = plan.independent && interval.isAtom();
            if (constant || meanTolerance >= 1) {
                rules.add(new MidpointRule(interval, meanTolerance, constant));
            } else if (runs != null) {
                rules.add(new AtomRunsRule(new RunPieces(runs, paths, interval), interval.mass(), meanTolerance));
            } else {
                rules.add(plan.generalRule(interval, meanTolerance, firstStride));
            }
        }
    }

    /** Runs rounds until every rule has finished. Returns false if a work limit ended the pass. */
    private boolean converge(PathStates paths) {
        int[] unfinished = new int[rules.size()];
        Arrays.setAll(unfinished, i -> i);
        for (int count = unfinished.length; count > 0; ) {
            nodes.size = 0;
            for (int i = 0; i < count; i++) {
                rules.get(unfinished[i]).request(nodes);
            }
            if (!integrand.evaluate(paths, nodes, 0, nodes.size)) {
                return false;
            }
            int kept = 0;
            for (int i = 0; i < count; i++) {
                QuadratureRule next = rules.get(unfinished[i]).accumulate(nodes);
                if (next != null) {
                    rules.set(unfinished[i], next);
                    unfinished[kept++] = unfinished[i];
                }
            }
            count = kept;
        }
        return true;
    }
}
