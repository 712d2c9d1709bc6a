package org.aep4j.internal.method.inversion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Holton and Novosyolov's method: F(y) = 1/2 − (1/π)∫f by trapezoids, with an error that is bounded in advance. */
final class HoltonNovosyolov {
    /** Some seconds of work, in nodes times terms. */
    private static final long DEFAULT_WORK = 2_000_000_000L;

    /** What a node costs besides its terms, in terms. */
    static final int NODE_COST = 30;

    /** Beyond this, a node's number is no longer a double. */
    private static final long MOST_NODES = 1L << 52;

    /** A first pass finds the size of the tail, and leaves a result if time runs out. */
    private static final double PILOT_BOUND = 1e-3;

    private static final long MOST_PILOT_NODES = 1 << 14;
    private static final int GRAIN = 8 * HoltonNovosyolovSum.TILE;
    private static final long WORKER_BYTES = 64 << 10;

    /** Outcomes more than this many standard deviations out do not show in an absolute error. */
    private static final double REACH = 8;

    private record Pass(Probability value, double rounding) {}

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final QuadraticForm form;
    private final LogMgf transform;
    private final HoltonNovosyolovErrorBound bounds;

    HoltonNovosyolov(Scheduler scheduler, KernelSource kernels, QuadraticForm form) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.form = form;
        this.transform = new CumulantFunction(form, 0).expansion(1, 0).transform();
        this.bounds = new HoltonNovosyolovErrorBound(form);
    }

    static long nodeLimit(QuadraticForm form, Options options) {
        return EvaluationLimits.evaluations(
                options, DEFAULT_WORK / (form.terms().size() + NODE_COST));
    }

    Outcome cdf(double threshold, Options options) {
        EvaluationLimits.requireAtLeast(options, options.nodes().orElse(1), "these nodes");
        Optional<Probability> settled = form.settled(threshold);
        if (settled.isPresent()) {
            return Outcome.settled(settled.get(), 0, options);
        }
        double scaled = form.scaled(threshold);
        HoltonNovosyolovErrorBound.At at = bounds.at(scaled);
        boolean upper = form.aboveMean(scaled) > 0;
        if (at.underflows(upper)) {
            return Outcome.settled(Probability.ofTail(0, upper, Double.MIN_VALUE), 0, options);
        }
        return new Run(scaled, at, options).finish();
    }

    private final class Run {
        private final double threshold;
        private final HoltonNovosyolovErrorBound.At at;
        private final Options options;
        private final Accuracy accuracy;
        private final CallMonitor monitor;
        private final List<TraceEntry> trace = new ArrayList<>();
        private Probability best = Probability.UNKNOWN;
        private long nodes;

        Run(double threshold, HoltonNovosyolovErrorBound.At at, Options options) {
            this.threshold = threshold;
            this.at = at;
            this.options = options;
            this.accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
            this.monitor = new CallMonitor(options);
        }

        Outcome finish() {
            boolean unchecked = Checkpoint.attempt(this::passes, () -> false);
            return new Outcome(best, unchecked || best.meets(accuracy), nodes, List.copyOf(trace));
        }

        /** Returns whether the given nodes were summed, and there is no accuracy to meet. */
        private boolean passes() {
            if (options.nodes().isEmpty()) {
                refine();
                return false;
            }
            long wanted = Math.min(options.nodes().getAsLong(), MOST_NODES);
            return pass(at.bestCut(wanted)) != null && options.accuracy().isEmpty();
        }

        private void refine() {
            long allowed = nodeLimit(form, options);
            double wanted = accuracy.allowedError(0.5, 0.5);
            boolean needsPilot = options.timeout().isPresent() || accuracy.allowedError(0, 1) < wanted;
            HoltonNovosyolovErrorBound.Plan plan = needsPilot
                    ? at.fewestNodes(PILOT_BOUND, Math.min(allowed, MOST_PILOT_NODES))
                    : at.fewestNodes(wanted, Math.min(allowed, MOST_NODES));
            for (Pass pass = pass(plan); pass != null && !best.meets(accuracy) && nodes < allowed; pass = pass(plan)) {
                double tail = Math.min(best.cdf(), best.survival());
                // The least that the tail can be, or a guess while it is still lost in the error.
                double room = accuracy.allowedError(Math.max(tail - best.error(), best.error() / 1000), 1);
                wanted = Math.max(room - 1.5 * pass.rounding, pass.rounding / 4);
                HoltonNovosyolovErrorBound.Plan next = at.fewestNodes(wanted, Math.min(allowed - nodes, MOST_NODES));
                if (next.bound() >= plan.bound() || (plan.bound() < pass.rounding && room < pass.rounding)) {
                    return;
                }
                plan = next;
            }
        }

        /** Gives nothing if time runs out. */
        private @Nullable Pass pass(HoltonNovosyolovErrorBound.Plan plan) {
            monitor.plan(nodes + plan.n());
            kernels.announce(Math.min(plan.n(), Integer.MAX_VALUE) * NODE_COST);
            double gap = form.offset(0).subtract(threshold).doubleValue();
            WorkspacePool<HoltonNovosyolovSum> workspaces = new WorkspacePool<>(
                    scheduler.workers(WORKER_BYTES), () -> new HoltonNovosyolovSum(kernels.current()));
            boolean finished = scheduler.run(plan.n(), GRAIN, workspaces, (sum, first, count) -> {
                sum.math.use(kernels.current());
                for (long done = 0; done < count; done += HoltonNovosyolovSum.TILE) {
                    sum.add(transform, gap, plan, 1 + first + done, (int)
                            Math.min(HoltonNovosyolovSum.TILE, count - done));
                }
                monitor.count(count);
                return plan.n() <= MOST_PILOT_NODES || !monitor.isOutOfTime();
            });
            if (!finished) {
                return null;
            }
            Pass pass = gather(plan, workspaces.members(), gap);
            nodes += plan.n();
            best = trace.isEmpty() || pass.value.error() < best.error() ? pass.value : best;
            trace.add(new TraceEntry(
                    trace.size() + 1,
                    pass.value.cdf(),
                    pass.value.error(),
                    plan.n(),
                    nodes,
                    monitor.elapsedNanos(),
                    null));
            return pass;
        }

        private Pass gather(HoltonNovosyolovErrorBound.Plan plan, List<HoltonNovosyolovSum> sums, double gap) {
            double weight = plan.u() / (double) plan.n() / Math.PI;
            DD integral = total(sums, sum -> sum.integrand)
                    .add(-form.aboveMean(threshold) / 2)
                    .multiply(weight);
            double sizes = total(sums, sum -> sum.rounding).doubleValue() + Math.abs(gap) + Math.abs(form.drift());
            double density = weight * (total(sums, sum -> sum.moduli).doubleValue() + 0.5);
            double rounding = Contour.ROUNDING * (1 + weight * sizes) + density * form.slack(0, REACH, 0);
            return new Pass(Probability.of(DD.of(0.5).subtract(integral), plan.bound() + rounding), rounding);
        }
    }

    private static DD total(List<HoltonNovosyolovSum> sums, Function<HoltonNovosyolovSum, ExactSum> part) {
        ExactSum total = new ExactSum();
        sums.forEach(sum -> total.add(part.apply(sum)));
        return total.value();
    }
}
