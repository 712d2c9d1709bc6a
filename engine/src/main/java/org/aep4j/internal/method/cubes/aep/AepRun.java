package org.aep4j.internal.method.cubes.aep;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** One call: adds levels until the depth, the accuracy or a limit is reached. */
final class AepRun {
    /** Some seconds of work, after which a tolerance that is still not met is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 10_000_000_000L;

    /** In two dimensions the marginals are computed at every coordinate, so an evaluation costs this much more. */
    private static final double COST_WITHOUT_CACHE = 2.5;

    private final SimplexGeometry geometry;
    private final SimplexDecomposition decomposition;
    private final LevelConvergence convergence;
    private final KernelSource kernels;
    private final Options options;
    private final CallMonitor monitor;
    private final RemoteRunner remote;
    private final List<TraceEntry> trace = new ArrayList<>();
    private long evaluations;

    /** Some evaluations have already been made for the convergence's bracket. */
    AepRun(
            SimplexGeometry geometry,
            SimplexDecomposition decomposition,
            LevelConvergence convergence,
            long evaluations,
            KernelSource kernels,
            Options options,
            RemoteRunner remote) {
        this.remote = remote;
        this.geometry = geometry;
        this.decomposition = decomposition;
        this.convergence = convergence;
        this.kernels = kernels;
        this.options = options;
        this.monitor = new CallMonitor(options);
        this.evaluations = evaluations;
    }

    Outcome finish() {
        EvaluationLimits.requireFirstLevel(options, evaluations + cost(geometry.pass(1)));
        boolean converged = Checkpoint.attempt(
                () -> options.levels().isPresent()
                        ? toDepth(options.levels().getAsInt())
                        : toAccuracy(options.accuracy().orElse(Accuracy.DEFAULT)),
                () -> false);
        return new Outcome(convergence.result(), converged, evaluations, List.copyOf(trace));
    }

    private boolean toDepth(int levels) {
        int affordable = levels;
        while (total(geometry.passes(affordable)) > options.maxEvaluations().orElse(Long.MAX_VALUE)) {
            affordable--;
        }
        List<StencilPass> passes = geometry.passes(affordable);
        plan(total(passes));
        for (StencilPass pass : passes) {
            if (!add(pass)) {
                return false;
            }
        }
        return affordable == levels
                && (options.accuracy().isEmpty()
                        || convergence.meets(options.accuracy().get()));
    }

    private boolean toAccuracy(Accuracy accuracy) {
        long allowed = EvaluationLimits.evaluations(options, DEFAULT_MAX_EVALUATIONS);
        for (int level = 1; level <= geometry.depthLimit.deepest() && !convergence.isAtRoundingFloor(); level++) {
            StencilPass pass = geometry.pass(level);
            long total = evaluations + cost(pass);
            if (total > allowed) {
                return false;
            }
            plan(total);
            if (!add(pass)) {
                return false;
            }
            if (convergence.meets(accuracy)) {
                return true;
            }
        }
        return false;
    }

    private long cost(StencilPass pass) {
        return pass.evaluations()
                + convergence.mostSurveyEvaluations(pass.lastLevel())
                - convergence.mostSurveyEvaluations(pass.firstLevel() - 1);
    }

    private long total(List<StencilPass> passes) {
        long total = evaluations;
        for (StencilPass pass : passes) {
            total += cost(pass);
        }
        return total;
    }

    private void plan(long total) {
        monitor.plan(total);
        double cost = geometry.tree.dimension() == 2 ? COST_WITHOUT_CACHE : 1;
        kernels.announce((long) (cost * (double) (total - evaluations)));
    }

    /** Returns false if time ran out first. */
    private boolean add(StencilPass pass) {
        List<SignedMass> masses = decomposition.masses(pass, monitor, remote);
        if (masses.isEmpty()) {
            return false;
        }
        evaluations += cost(pass);
        monitor.count(cost(pass) - pass.evaluations());
        for (SignedMass mass : masses) {
            convergence.add(mass);
            int level = convergence.levels();
            trace.add(new TraceEntry(
                    level,
                    convergence.rawValue(),
                    convergence.result().error(),
                    geometry.tree.nodes(level),
                    evaluations,
                    monitor.elapsedNanos(),
                    null));
        }
        return true;
    }
}
