package org.aep4j.internal.method.cubes.gaep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.apache.commons.numbers.core.DD;

/**
 * One adaptive call. A pass splits every quasi-simplex whose error is above a limit, depth first, so it needs no queue
 * and its memory is fixed. The limit falls from pass to pass until the errors add up to the tolerance.
 */
final class AdaptiveRun {
    /** Some seconds of work, after which a tolerance that is still not met is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 1_000_000_000L;

    private static final double FIRST_LIMIT = 0.01;
    private static final double LARGEST_STEP = 0.01;
    private static final double SMALLEST_STEP = 0.5;
    private static final int COST = 4;

    /** A bound on the rounding mass is not sharpened once it is this share of a pass's own error. */
    private static final double NEGLIGIBLE_SHARE = 0.1;

    private final CornerPlans plans;
    private final JointKernel kernel;
    private final BoxBounds bracket;
    private final double regionError;
    private final RoundingMass rounding;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final Options options;
    private final CallMonitor monitor;
    private final long allowed;
    private final List<TraceEntry> trace = new ArrayList<>();
    private double fixedError;
    private Probability result;
    private long evaluations;

    /** The fixed error is one that no pass can mend. */
    AdaptiveRun(
            CornerPlans plans,
            JointKernel kernel,
            BoxBounds bracket,
            double fixedError,
            Scheduler scheduler,
            KernelSource kernels,
            Options options) {
        this.plans = plans;
        this.kernel = kernel;
        this.bracket = bracket;
        this.regionError = fixedError;
        this.fixedError = fixedError;
        this.rounding = plans.region.roundingMass();
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.options = options;
        this.monitor = new CallMonitor(options);
        this.allowed = EvaluationLimits.evaluations(options, DEFAULT_MAX_EVALUATIONS);
        this.evaluations = (ThresholdRoundingMass.boxes(plans.region.dimension) + 2L) << plans.region.dimension;
        this.result =
                within(bracket.inner().value().add(bracket.outer().value()).multiply(0.5), 1);
    }

    private Probability within(DD value, double error) {
        return Probability.of(value, Math.min(error, bracket.largestError(Probability.clamp(value))) + fixedError);
    }

    Outcome finish() {
        EvaluationLimits.requireFirstLevel(options, evaluations);
        monitor.count(evaluations);
        Accuracy accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
        // The number of quasi-simplexes grows about as this power of the limit falls.
        double growth = (plans.region.dimension - 0.5) / (plans.region.dimension + 2);
        for (double limit = FIRST_LIMIT; limit > 0 && !result.meets(accuracy); ) {
            long before = evaluations;
            AdaptiveWorker.Tally tally = new AdaptiveWorker.Tally();
            if (!pass(plans, limit, tally) || (rounding.isSingular() && !measureRounding(limit, tally))) {
                break;
            }
            double truncation = tally.error.value().doubleValue();
            double noise = record(tally, truncation);
            double goal = Math.max(
                    accuracy.allowedError(result.cdf(), result.survival()) - noise - fixedError,
                    (noise + fixedError) / 2);
            double step = Math.min(
                    Math.max(StrictMath.pow(0.7 * goal / truncation, 1 / (1 - growth)), LARGEST_STEP), SMALLEST_STEP);
            double affordable =
                    StrictMath.pow((double) (evaluations - before) / (double) (allowed - evaluations + 1), 1 / growth);
            step = Math.max(step, 2 * affordable);
            limit = truncation <= goal || step >= 1 ? 0 : step * Math.min(limit, tally.largestError);
            long coming = (long) ((double) (evaluations - before) * StrictMath.pow(step, -growth));
            monitor.plan(evaluations + coming);
            kernels.announce(COST * coming);
        }
        return new Outcome(result, result.meets(accuracy), evaluations, List.copyOf(trace));
    }

    /** Returns false if a limit ended it. A pass's total does not depend on the threads, so nor does whether it fits. */
    private boolean pass(CornerPlans ofRegion, double limit, AdaptiveWorker.Tally total) {
        WorkspacePool<AdaptiveWorker> workspaces = new WorkspacePool<>(
                scheduler.workers(2 * plans.workerBytes(AdaptiveWorker.DEEPEST / 8)),
                () -> new AdaptiveWorker(ofRegion, kernel, kernels, monitor, limit));
        boolean finished = DepthFirstTraversal.walk(
                scheduler,
                workspaces,
                workspaces.idleMember().root(),
                () -> monitor.counted() > allowed || (!trace.isEmpty() && monitor.isOutOfTime()));
        workspaces.members().forEach(pruner -> total.add(pruner.tally));
        return finished && monitor.counted() <= allowed;
    }

    /** Repeats a pass a few roundings from the threshold. Returns false if a limit ended that. */
    private boolean measureRounding(double limit, AdaptiveWorker.Tally tally) {
        Probability own = Probability.of(tally.mass.value(), 0);
        ToDoubleFunction<Probability> tail = own.survival() < own.cdf() ? Probability::survival : Probability::cdf;
        double mass = rounding.measure(
                tail.applyAsDouble(own),
                shift -> Checkpoint.attempt(() -> shifted(shift, limit), Optional::<Probability>empty)
                        .map(tail::applyAsDouble)
                        .orElse(Double.NaN),
                tally.error.value().doubleValue() * NEGLIGIBLE_SHARE);
        fixedError = Double.isNaN(mass) ? fixedError : regionError + mass;
        return !Double.isNaN(mass);
    }

    private Optional<Probability> shifted(double shift, double limit) {
        RootQuasiSimplex region = RootQuasiSimplex.clearOfAtoms(plans.region.problem, plans.region.asked + shift);
        AdaptiveWorker.Tally tally = new AdaptiveWorker.Tally();
        return region.settled()
                .or(() -> pass(new CornerPlans(region, Gaep.Rule.GRADIENT), limit, tally)
                        ? Optional.of(Probability.of(tally.mass.value(), 0))
                        : Optional.empty());
    }

    /** Returns the part of the error that is rounding. */
    private double record(AdaptiveWorker.Tally tally, double truncation) {
        evaluations = monitor.counted();
        DD value = tally.mass.value();
        double values = (double) (tally.cubes << plans.region.dimension);
        double noise = SignedMass.of(value, tally.squares.value().doubleValue(), values, kernel.hasAbsoluteRounding())
                        .noise()
                + SignedMass.sharedRounding(value)
                + Math.abs(tally.drift.value().doubleValue());
        result = within(value, truncation + noise);
        trace.add(new TraceEntry(
                trace.size() + 1,
                value.doubleValue(),
                result.error(),
                tally.cubes,
                evaluations,
                monitor.elapsedNanos(),
                null));
        return noise;
    }
}
