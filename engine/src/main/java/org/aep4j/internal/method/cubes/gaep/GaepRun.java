package org.aep4j.internal.method.cubes.gaep;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** One call: adds levels until the depth, the accuracy or a limit is reached. Each pass starts again from the root. */
final class GaepRun {
    /** Some seconds of work, after which a tolerance that is still not met is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 1_000_000_000L;

    /** With a known depth, the last levels share a pass. The earlier ones are what a timeout falls back on. */
    private static final int LEVELS_IN_LAST_PASS = 4;

    /** A box costs about as much as this many of AEP's evaluations, beside its own. */
    private static final int GEOMETRY_COST = 24;

    /** More slices than this would seldom all have subtrees. */
    private static final int MOST_SLICES = 4 * DepthFirstTraversal.PIECES;

    private final CornerPlans plans;
    private final JointKernel kernel;
    private final LevelConvergence convergence;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final Options options;
    private final CallMonitor monitor;
    private final RemoteRunner remote;
    private final int corners;
    private final List<TraceEntry> trace = new ArrayList<>();
    private long cubes;
    private long nextCubes = 1;
    private double growth = 1;

    GaepRun(
            CornerPlans plans,
            JointKernel kernel,
            LevelConvergence convergence,
            Scheduler scheduler,
            KernelSource kernels,
            Options options,
            RemoteRunner remote) {
        this.remote = remote;
        this.plans = plans;
        this.kernel = kernel;
        this.convergence = convergence;
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.options = options;
        this.monitor = new CallMonitor(options);
        // Those of the blur and the two of the bracket have been weighed already.
        this.cubes = ThresholdRoundingMass.boxes(plans.region.dimension) + 2L;
        this.corners = 1 << plans.region.dimension;
    }

    Outcome finish(int deepest) {
        EvaluationLimits.requireFirstLevel(options, (cubes + 1) * corners);
        long allowed = EvaluationLimits.evaluations(options, DEFAULT_MAX_EVALUATIONS);
        int depth = options.levels().orElse(deepest);
        boolean seeksAccuracy = options.levels().isEmpty();
        Accuracy accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
        boolean going = true;
        while (going && nextCubes > 0 && convergence.levels() < depth) {
            int first = convergence.levels() + 1;
            boolean lastPass =
                    !seeksAccuracy && allowed == Long.MAX_VALUE && first > 1 && depth - first < LEVELS_IN_LAST_PASS;
            plan(seeksAccuracy ? 1 : depth - first + 1);
            going = (cubes + nextCubes) * corners + convergence.mostSurveyEvaluations(first) <= allowed
                    && Checkpoint.attempt(() -> pass(first, lastPass ? depth : first), () -> false);
            going &= !seeksAccuracy || !(convergence.meets(accuracy) || convergence.isAtRoundingFloor());
        }
        boolean reachedDepth = seeksAccuracy || nextCubes == 0 || convergence.levels() == depth;
        boolean unchecked = !seeksAccuracy && options.accuracy().isEmpty();
        return new Outcome(
                convergence.result(),
                reachedDepth && (unchecked || convergence.meets(accuracy)),
                evaluations(),
                List.copyOf(trace));
    }

    private long evaluations() {
        return cubes * corners + convergence.surveyEvaluations();
    }

    /** The levels to come are taken to grow as the last one did. */
    private double coming(int levels) {
        double coming = 0;
        for (int level = 0; level < levels; level++) {
            coming = coming * growth + (double) nextCubes;
        }
        return coming;
    }

    private void plan(int levels) {
        double coming = coming(levels);
        monitor.plan((long) (((double) cubes + coming) * corners));
        // The growth of the first levels says little.
        kernels.announce((long) (Math.min(coming, 1000.0 * (double) nextCubes) * (corners + GEOMETRY_COST)));
    }

    /** Returns false if time ran out first. The first level goes on until the call is overdue. */
    private boolean pass(int first, int last) {
        List<long[]> slices = monitor.isOutOfTime()
                ? List.of()
                : remote.sums(first, last, coming(last - first + 1) * corners, MOST_SLICES, monitor);
        if (slices.isEmpty()) {
            slices =
                    GaepWorker.walk(plans, kernel, scheduler, kernels, monitor, new SubtreeSlice(first, last, 0, 1))
                            .stream()
                            .toList();
        }
        List<LongBuffer> packed = slices.stream().map(LongBuffer::wrap).toList();
        for (int level = first; level <= last && nextCubes > 0 && !packed.isEmpty(); level++) {
            GaepWorker.Tally total = new GaepWorker.Tally();
            packed.forEach(total::addPacked);
            add(level, total);
        }
        return !packed.isEmpty();
    }

    private void add(int level, GaepWorker.Tally total) {
        SignedMass mass = SignedMass.of(
                total.mass.value(),
                total.squares.value().doubleValue(),
                (double) total.cubes * corners,
                kernel.hasAbsoluteRounding());
        cubes += total.cubes;
        nextCubes = total.children;
        growth = (double) total.children / (double) total.cubes;
        if (nextCubes == 0) {
            convergence.addLast(mass);
        } else {
            convergence.add(mass);
        }
        double rise = plans.region.threshold - plans.region.least;
        double relative = total.residual == 0 ? 0 : total.residual == rise ? 1 : total.residual / Math.abs(rise);
        trace.add(new TraceEntry(
                level,
                convergence.rawValue(),
                convergence.result().error(),
                total.cubes,
                evaluations(),
                monitor.elapsedNanos(),
                new TraceEntry.Residual(total.residual, relative)));
    }
}
