package org.aep4j.internal.inversion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.deadline.Checkpoint;
import org.aep4j.internal.frontier.Crew;
import org.aep4j.internal.frontier.ExactSum;
import org.aep4j.internal.frontier.Limits;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.quadratic.Form;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.result.Probability;
import org.aep4j.internal.result.Step;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Holton and Novosyolov's method: F(y) = 1/2 − (1/π)∫f by trapezoids, with an error that is bounded in advance. */
public final class PaperRule {
    /** Some seconds of work, in nodes times terms. */
    private static final long DEFAULT_WORK = 2_000_000_000L;

    /** What a node costs besides its terms, in terms. */
    private static final int NODE_COST = 30;

    /** Beyond this, a node's number is no longer a double. */
    private static final long MOST_NODES = 1L << 52;

    /** A first pass finds the size of the tail, and leaves a result if time runs out. */
    private static final double PILOT_BOUND = 1e-3;

    private static final long MOST_PILOT_NODES = 1 << 14;
    private static final int GRAIN = 8 * PaperSum.TILE;
    private static final long WORKER_BYTES = 64 << 10;

    /** Outcomes more than this many standard deviations out do not show in an absolute error. */
    private static final double REACH = 8;

    private record Pass(Probability value, double rounding) {}

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final Form form;
    private final Transform transform;
    private final PaperBounds bounds;

    public PaperRule(Scheduler scheduler, KernelSource kernels, Form form) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.form = form;
        this.transform = new Tilt(form, 0).expansion(1, 0).transform();
        this.bounds = new PaperBounds(form);
    }

    public Outcome cdf(double threshold, Options options) {
        Limits.requireAtLeast(options, options.nodes().orElse(1), "these nodes");
        Optional<Probability> settled = form.settled(threshold);
        if (settled.isPresent()) {
            return Outcome.settled(settled.get(), 0, options);
        }
        double scaled = form.scaled(threshold);
        PaperBounds.At at = bounds.at(scaled);
        boolean upper = form.aboveMean(scaled) > 0;
        if (at.underflows(upper)) {
            return Outcome.settled(Probability.ofTail(0, upper, Double.MIN_VALUE), 0, options);
        }
        return new Run(scaled, at, options).finish();
    }

    private final class Run {
        private final double threshold;
        private final PaperBounds.At at;
        private final Options options;
        private final Accuracy accuracy;
        private final Watch watch;
        private final List<Step> trace = new ArrayList<>();
        private Probability best = Probability.UNKNOWN;
        private long nodes;

        Run(double threshold, PaperBounds.At at, Options options) {
            this.threshold = threshold;
            this.at = at;
            this.options = options;
            this.accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
            this.watch = new Watch(options);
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
            long allowed =
                    Limits.evaluations(options, DEFAULT_WORK / (form.terms().size() + NODE_COST));
            double wanted = accuracy.allowedError(0.5, 0.5);
            boolean needsPilot = options.timeout().isPresent() || accuracy.allowedError(0, 1) < wanted;
            PaperBounds.Plan plan = needsPilot
                    ? at.fewestNodes(PILOT_BOUND, Math.min(allowed, MOST_PILOT_NODES))
                    : at.fewestNodes(wanted, Math.min(allowed, MOST_NODES));
            for (Pass pass = pass(plan); pass != null && !best.meets(accuracy) && nodes < allowed; pass = pass(plan)) {
                double tail = Math.min(best.cdf(), best.survival());
                // The least that the tail can be, or a guess while it is still lost in the error.
                double room = accuracy.allowedError(Math.max(tail - best.error(), best.error() / 1000), 1);
                wanted = Math.max(room - 1.5 * pass.rounding, pass.rounding / 4);
                PaperBounds.Plan next = at.fewestNodes(wanted, Math.min(allowed - nodes, MOST_NODES));
                if (next.bound() >= plan.bound() || (plan.bound() < pass.rounding && room < pass.rounding)) {
                    return;
                }
                plan = next;
            }
        }

        /** Gives nothing if time runs out. */
        private @Nullable Pass pass(PaperBounds.Plan plan) {
            watch.plan(nodes + plan.n());
            kernels.announce(Math.min(plan.n(), Integer.MAX_VALUE) * NODE_COST);
            double gap = form.offset(0).subtract(threshold).doubleValue();
            Crew<PaperSum> crew = new Crew<>(scheduler.workers(WORKER_BYTES), () -> new PaperSum(kernels.current()));
            boolean finished = scheduler.run(plan.n(), GRAIN, crew, (sum, first, count) -> {
                sum.math.use(kernels.current());
                for (long done = 0; done < count; done += PaperSum.TILE) {
                    sum.add(transform, gap, plan, 1 + first + done, (int) Math.min(PaperSum.TILE, count - done));
                }
                watch.count(count);
                return plan.n() <= MOST_PILOT_NODES || !watch.isOutOfTime();
            });
            if (!finished) {
                return null;
            }
            Pass pass = gather(plan, crew.members(), gap);
            nodes += plan.n();
            best = trace.isEmpty() || pass.value.error() < best.error() ? pass.value : best;
            trace.add(new Step(
                    trace.size() + 1,
                    pass.value.cdf(),
                    pass.value.error(),
                    plan.n(),
                    nodes,
                    watch.elapsedNanos(),
                    null));
            return pass;
        }

        private Pass gather(PaperBounds.Plan plan, List<PaperSum> sums, double gap) {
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

    private static DD total(List<PaperSum> sums, Function<PaperSum, ExactSum> part) {
        ExactSum total = new ExactSum();
        sums.forEach(sum -> total.add(part.apply(sum)));
        return total.value();
    }
}
