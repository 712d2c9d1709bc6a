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

/** The whole nest of integrals. The caller's thread runs the outermost, and the workers share its nodes. */
final class NestedIntegral {
    /** What one level of integrals may come to hold. */
    private static final long BYTES_PER_LEVEL = 256 << 10;
    /** By the number of integrals, how many of the outermost nodes are worth a task. */
    private static final int[] GRAINS = {1, PathEvaluator.TILE, 12, 1};

    /** One tail's probability, and the error of the integrals. */
    record Reading(double value, double error) {}

    private final SequentialConditioning conditioning;
    private final QuadraturePass pass;
    private final PathEvaluator walker;
    private final PathStates root;
    private final @Nullable AxisIntegrals outermost;

    NestedIntegral(SequentialConditioning conditioning, Scheduler scheduler, QuadraturePass pass) {
        this.conditioning = conditioning;
        this.pass = pass;
        this.walker = new PathEvaluator(conditioning, pass.kernels());
        this.root = walker.newPaths();
        List<BreakpointPlan> plans = IntStream.range(0, conditioning.drawn())
                .mapToObj(position -> new BreakpointPlan(conditioning, position))
                .toList();
        WorkspacePool<AxisIntegrand> workspaces = new WorkspacePool<>(
                scheduler.workers(BYTES_PER_LEVEL * Math.max(plans.size(), 1)),
                () -> new AxisIntegrand(conditioning, plans, 0, new PathEvaluator(conditioning, pass.kernels()), pass));
        int grain = GRAINS[Math.min(plans.size(), GRAINS.length - 1)];
        this.outermost = plans.isEmpty()
                ? null
                : new AxisIntegrals(
                        conditioning,
                        plans.get(0),
                        walker,
                        (paths, nodes, first, count) -> scheduler.run(
                                count,
                                grain,
                                workspaces,
                                (stage, from, size) -> stage.evaluate(paths, nodes, first + (int) from, (int) size)));
    }

    /** The probability above the threshold, or else up to it. There is none if a limit ended the pass. */
    Optional<Reading> integrate(double threshold, boolean outside, double tolerance) {
        return Checkpoint.attempt(() -> read(threshold, outside, tolerance), Optional::empty);
    }

    private Optional<Reading> read(double threshold, boolean outside, double tolerance) {
        pass.setOutside(outside);
        walker.start(threshold, new double[0][], root, 1);
        double[] value = new double[Kernels.LANES];
        double[] error = {0};
        if (outermost == null) {
            walker.finish(conditioning.lowestRest(0), root, value, 1);
            pass.count(1);
            return Optional.of(new Reading(FoldedProbability.probability(outside ? -value[0] : value[0]), 0));
        }
        return outermost.run(root, outside, new double[] {tolerance}, value, error, 0, 1)
                ? Optional.of(new Reading(Math.min(value[0], 1), error[0]))
                : Optional.empty();
    }
}
