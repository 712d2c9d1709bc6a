package org.aep4j.internal.method.conditional.quadrature;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The nested integral over all axes. The calling thread runs the outermost rules, and the workers share their nodes,
 * each with its own inner integrals.
 */
final class NestedIntegral {
    /** An estimate of a worker's memory for each axis, by which the memory budget limits the workers. Cost only. */
    private static final long BYTES_PER_AXIS = 256 << 10;

    /**
     * The outermost nodes in one task, by the number of axes; the last entry serves for any more. Chosen, so that a
     * task holds about a tile of evaluations or more. It does not change the result.
     */
    private static final int[] NODES_PER_TASK = {1, PathEvaluator.TILE, 12, 1};

    /** The probability of one tail, and the integral's error estimate. */
    record TailEstimate(double value, double error) {}

    private final SequentialConditioning conditioning;
    private final QuadratureContext context;
    private final PathEvaluator evaluator;

    /** One path on which nothing is drawn yet. */
    private final PathStates emptyPath;

    /** Null if there is no axis, as for a single risk. */
    private final @Nullable AxisIntegrals outermost;

    /** @param weight if there is one, a pass gives its mean over the tail in place of the tail's probability */
    NestedIntegral(
            SequentialConditioning conditioning,
            Scheduler scheduler,
            QuadratureContext context,
            @Nullable TermWeight weight) {
        this.conditioning = conditioning;
        this.context = context;
        this.evaluator = new PathEvaluator(conditioning, context.kernels());
        this.emptyPath = evaluator.newPaths();
        List<BreakpointPlan> plans = IntStream.range(0, conditioning.integratedPositions())
                .mapToObj(position -> new BreakpointPlan(conditioning, position, position == 0 ? weight : null))
                .toList();
        WorkspacePool<AxisIntegrand> workspaces = new WorkspacePool<>(
                scheduler.workers(BYTES_PER_AXIS * Math.max(plans.size(), 1)),
                () -> new AxisIntegrand(
                        conditioning, plans, 0, new PathEvaluator(conditioning, context.kernels()), context));
        int nodesPerTask = NODES_PER_TASK[Math.min(plans.size(), NODES_PER_TASK.length - 1)];
        this.outermost = plans.isEmpty()
                ? null
                : new AxisIntegrals(
                        conditioning,
                        plans.get(0),
                        evaluator,
                        (paths, nodes, first, count) -> scheduler.run(
                                count,
                                nodesPerTask,
                                workspaces,
                                (integrand, from, size) ->
                                        integrand.evaluate(paths, nodes, first + (int) from, (int) size)));
    }

    /**
     * One pass for P[f(X) > s] if {@code upper}, and otherwise for P[f(X) ≤ s], at an absolute tolerance. Empty if a
     * work limit ended it.
     */
    Optional<TailEstimate> integrate(double threshold, boolean upper, double tolerance) {
        return Checkpoint.attempt(() -> integrateOrStop(threshold, upper, tolerance), Optional::empty);
    }

    private Optional<TailEstimate> integrateOrStop(double threshold, boolean upper, double tolerance) {
        context.setUpper(upper);
        evaluator.start(threshold, new double[0][], emptyPath, 1);
        double[] value = new double[Kernels.LANES];
        double[] error = {0};
        if (outermost == null) {
            evaluator.lowerTail(conditioning.remainingAtLowerEnds(0), emptyPath, value, 1);
            context.count(1);
            return Optional.of(new TailEstimate(FoldedProbability.probability(upper ? -value[0] : value[0]), 0));
        }
        return outermost.integrate(emptyPath, upper, new double[] {tolerance}, value, error, 0, 1)
                ? Optional.of(new TailEstimate(Math.min(value[0], 1), error[0]))
                : Optional.empty();
    }
}
