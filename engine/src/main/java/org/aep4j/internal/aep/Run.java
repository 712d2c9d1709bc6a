package org.aep4j.internal.aep;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.deadline.Checkpoint;
import org.aep4j.internal.frontier.Limits;
import org.aep4j.internal.frontier.Remote;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.levels.Convergence;
import org.aep4j.internal.levels.Mass;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.result.Step;

/** One call: adds levels until the depth, the accuracy or a limit is reached. */
final class Run {
    /** Some seconds of work, after which a tolerance that is still not met is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 10_000_000_000L;

    /** In two dimensions the marginals are computed at every coordinate, so an evaluation costs this much more. */
    private static final double COST_WITHOUT_CACHE = 2.5;

    private final Geometry geometry;
    private final Decomposition decomposition;
    private final Convergence convergence;
    private final KernelSource kernels;
    private final Options options;
    private final Watch watch;
    private final Remote remote;
    private final List<Step> trace = new ArrayList<>();
    private long evaluations;

    /** Some evaluations have already been made for the convergence's bracket. */
    Run(
            Geometry geometry,
            Decomposition decomposition,
            Convergence convergence,
            long evaluations,
            KernelSource kernels,
            Options options,
            Remote remote) {
        this.remote = remote;
        this.geometry = geometry;
        this.decomposition = decomposition;
        this.convergence = convergence;
        this.kernels = kernels;
        this.options = options;
        this.watch = new Watch(options);
        this.evaluations = evaluations;
    }

    Outcome finish() {
        Limits.requireFirstLevel(options, evaluations + cost(geometry.pass(1)));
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
        List<Pass> passes = geometry.passes(affordable);
        plan(total(passes));
        for (Pass pass : passes) {
            if (!add(pass)) {
                return false;
            }
        }
        return affordable == levels
                && (options.accuracy().isEmpty()
                        || convergence.meets(options.accuracy().get()));
    }

    private boolean toAccuracy(Accuracy accuracy) {
        long allowed = Limits.evaluations(options, DEFAULT_MAX_EVALUATIONS);
        for (int level = 1; level <= geometry.depthLimit.deepest() && !convergence.isAtRoundingFloor(); level++) {
            Pass pass = geometry.pass(level);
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

    private long cost(Pass pass) {
        return pass.evaluations()
                + convergence.mostSurveyEvaluations(pass.lastLevel())
                - convergence.mostSurveyEvaluations(pass.firstLevel() - 1);
    }

    private long total(List<Pass> passes) {
        long total = evaluations;
        for (Pass pass : passes) {
            total += cost(pass);
        }
        return total;
    }

    private void plan(long total) {
        watch.plan(total);
        double cost = geometry.tree.dimension() == 2 ? COST_WITHOUT_CACHE : 1;
        kernels.announce((long) (cost * (double) (total - evaluations)));
    }

    /** Returns false if time ran out first. */
    private boolean add(Pass pass) {
        List<Mass> masses = decomposition.masses(pass, watch, remote);
        if (masses.isEmpty()) {
            return false;
        }
        evaluations += cost(pass);
        watch.count(cost(pass) - pass.evaluations());
        for (Mass mass : masses) {
            convergence.add(mass);
            int level = convergence.levels();
            trace.add(new Step(
                    level,
                    convergence.rawValue(),
                    convergence.result().error(),
                    geometry.tree.nodes(level),
                    evaluations,
                    watch.elapsedNanos(),
                    null));
        }
        return true;
    }
}
