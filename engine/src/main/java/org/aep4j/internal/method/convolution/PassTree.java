package org.aep4j.internal.method.convolution;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.aep4j.Options;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.atoms.Irregularities;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.pass.Bucket;
import org.aep4j.internal.method.convolution.pass.Pass;
import org.aep4j.internal.method.convolution.pass.PassPlan;
import org.aep4j.internal.method.convolution.pass.PassRun;
import org.aep4j.internal.method.convolution.pass.Reading;
import org.aep4j.internal.method.convolution.pass.Window;
import org.aep4j.internal.method.convolution.transform.TooLargeException;
import org.aep4j.internal.numerics.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * A call's passes. Each bucket has a rough one, and each pass has finer ones below it, whose plans follow from it
 * alone. A question walks down from its bucket's root by its own errors, so it shares the passes that it has in common
 * with others, and still has the bits that it would have alone.
 */
final class PassTree {
    /** The default limit on the evaluations along one path: some tens of seconds. Chosen. */
    private static final long DEFAULT_EVALUATIONS = 4_000_000_000L;

    /** What each term adds to that, so that the largest books under one factor can converge. Chosen. */
    private static final long EVALUATIONS_PER_TERM = 1_000_000;

    /** The share of a relative tolerance that the first fine pass aims at. Chosen; it affects only the cost. */
    private static final double FIRST_SHARE = 0.25;

    /** What one step divides a pass's tolerance by, and the least that it may be. Chosen. */
    private static final double TIGHTENING = 32;

    private static final double LEAST_TOLERANCE = 1e-14;

    /** The share of a tolerance that cuts aim at. Chosen; it affects only the cost. */
    private static final double CUT_SHARE = 0.5;

    /** Even one bucket's passes are forgotten beyond this. Chosen: two of the largest would not fit in a gigabyte. */
    private static final long MOST_BYTES = 256L << 20;

    private static final int MOST_DEPTH = 40;
    private static final int MOST_NARROWINGS = 10;

    /** The ratio of the tails at a window's ends that a plan allows for. Beyond it, the bucket must be narrowed. */
    private static final double MOST_TAIL_RATIO = 1e9;

    /** From this ratio to the largest, a narrower bucket is cheaper than a lower tolerance. Chosen. */
    private static final double STEEP_RATIO = 1e3;

    private static final double LEAST_TAIL = 1e-290;

    /** @param half −1 or 1 for a half of the bucket, and 0 for all of it */
    private record PlanChange(boolean upper, boolean finer, double tolerance, int half) {}

    /** One pass, or the reason why there is none. */
    final class Branch {
        private final @Nullable Branch parent;
        private final PassPlan plan;
        private final Map<PlanChange, Branch> children = new HashMap<>();
        private @Nullable Pass pass;
        private StopReason failure = StopReason.EVALUATION_LIMIT;
        private long elapsedNanos;

        private Branch(@Nullable Branch parent, PassPlan plan) {
            this.parent = parent;
            this.plan = plan;
        }

        boolean exists() {
            return pass != null;
        }

        Pass pass() {
            return Objects.requireNonNull(pass);
        }

        /** Why it does not exist. */
        StopReason failure() {
            return failure;
        }

        int depth() {
            return parent == null ? 0 : parent.depth() + 1;
        }

        /** Those of the passes from the root to this one. */
        long evaluations() {
            return (parent == null ? 0 : parent.evaluations()) + (pass == null ? 0 : pass.evaluations());
        }

        long elapsedNanos() {
            return elapsedNanos;
        }

        private Branch computed() {
            try {
                PassRun run = Checkpoint.<@Nullable PassRun>attempt(this::run, () -> null);
                failure = StopReason.TIMEOUT;
                if (run != null) {
                    pass = run.pass();
                    bytes += pass.bytes();
                    evaluations += pass.evaluations();
                }
            } catch (TooLargeException e) {
                failure = StopReason.EVALUATION_LIMIT;
            }
            elapsedNanos = monitor.elapsedNanos();
            return this;
        }

        /** The pass with its latent nodes. Unless it is the latest, it is run again. */
        PassRun run() {
            if (latest == null || latestBranch != this) {
                latest = null;
                latestBranch = this;
                latest = new PassRun(
                        call, monitor, irregularities, plan, limit - (parent == null ? 0 : parent.evaluations()));
            }
            return latest;
        }
    }

    private final MethodCall call;
    private final CallMonitor monitor;
    private final LossSum sum;
    private final Irregularities irregularities;
    private final long limit;
    private final Map<Bucket, Branch> roots = new HashMap<>();
    private @Nullable PassRun latest;
    private @Nullable Branch latestBranch;
    private long bytes;
    private long evaluations;

    PassTree(MethodCall call, CallMonitor monitor, Irregularities irregularities) {
        this.call = call;
        this.monitor = monitor;
        this.sum = irregularities.sum();
        this.irregularities = irregularities;
        this.limit = limit(call.options(), sum.losses().size());
    }

    /** The most evaluations along one path. */
    static long limit(Options options, int terms) {
        return EvaluationLimits.evaluations(options, DEFAULT_EVALUATIONS + EVALUATIONS_PER_TERM * terms);
    }

    LossSum sum() {
        return sum;
    }

    /** Those of all passes so far. */
    long evaluations() {
        return evaluations;
    }

    /** The rough pass of a threshold's bucket. Passes are forgotten when they fill the memory. */
    Branch root(double x) {
        if (bytes > call.scheduler().bytesPerWorker(1) / 2 && (roots.size() > 1 || bytes > MOST_BYTES)) {
            roots.clear();
            bytes = 0;
        }
        Bucket bucket = Bucket.containing(sum, x);
        Branch root = roots.get(bucket);
        if (root == null) {
            root = new Branch(null, PassPlan.rough(sum, bucket)).computed();
            roots.put(bucket, root);
        }
        return root;
    }

    /**
     * The next pass for a reading whose error is above what is allowed. It does not exist if none would help.
     *
     * @param x the threshold
     * @param tail the pass's own tail there
     */
    Branch refine(Branch branch, double x, double tail, Reading reading, double allowed) {
        Pass pass = branch.pass();
        PassPlan plan = pass.plan();
        boolean upper = plan.upper() != tail > 0.75;
        double largest = Math.max(reading.smoothing(), Math.max(reading.inversion(), reading.integration()));
        double notable = Math.max(allowed / 4, largest / 16);
        PlanChange refinement;
        if (plan.isRough()) {
            refinement = new PlanChange(upper, true, firstTolerance(allowed / Math.abs(reading.value())), 0);
        } else if (upper != plan.upper()) {
            refinement = new PlanChange(upper, false, plan.tolerance(), 0);
        } else {
            // Where the tail has turned out smaller than was thought, the same tolerance already asks for more.
            boolean overestimated = Math.abs(tail) * TIGHTENING <= plan.smallerTail();
            double largerTail = Math.max(plan.tailAtLow(), plan.tailAtHigh());
            boolean tooWide = overestimated && 2 * largerTail > MOST_TAIL_RATIO * plan.smallerTail();
            // Under a latent variable, a tail far below the window's largest has the error of that one.
            boolean steep = sum.law().dimension() > 0
                    && reading.integration() >= notable
                    && pass.errorOfCuts() < notable
                    && !overestimated
                    && largerTail > STEEP_RATIO * Math.abs(tail)
                    && plan.narrowings() < MOST_NARROWINGS
                    && plan.bucket().canBeHalved();
            boolean narrower = tooWide || steep || (reading.inversion() >= notable && pass.isOverBudget());
            boolean tighter = reading.integration() >= notable || (reading.inversion() >= notable && !narrower);
            // A cut that has missed its aim moves out by itself, unless it can go no further out.
            boolean cutTooNear = pass.errorOfCuts() > plan.tolerance() * plan.smallerTail();
            if (cutTooNear && pass.cutProbability() > 8 * plan.cut() && !overestimated) {
                return missing(branch, StopReason.UNBOUNDED_TAIL);
            }
            boolean lower = tighter && !steep && !overestimated && !cutTooNear;
            refinement = new PlanChange(
                    upper,
                    reading.smoothing() >= notable && !narrower,
                    plan.tolerance() / (lower ? TIGHTENING : 1),
                    narrower ? (x < plan.bucket().middle() ? -1 : 1) : 0);
            if (largest <= reading.inherent() / 4
                    || refinement.tolerance < LEAST_TOLERANCE
                    || (narrower
                            && (plan.narrowings() == MOST_NARROWINGS
                                    || !plan.bucket().canBeHalved()))
                    || (tighter && overestimated && plan.smallerTail() <= LEAST_TAIL)) {
                return missing(branch, StopReason.ROUNDING);
            }
        }
        if (branch.depth() == MOST_DEPTH) {
            return missing(branch, StopReason.STALLED);
        }
        Branch child = branch.children.get(refinement);
        if (child == null) {
            child = new Branch(branch, childPlan(pass, refinement)).computed();
            branch.children.put(refinement, child);
        }
        return child;
    }

    private Branch missing(Branch parent, StopReason reason) {
        Branch missing = new Branch(parent, parent.plan);
        missing.failure = reason;
        return missing;
    }

    /**
     * From the call's own tolerance, so that its questions share the pass, unless a question needs far less or more.
     */
    private double firstTolerance(double needed) {
        double own = call.options()
                .accuracy()
                .map(accuracy -> Tolerance.of(accuracy).relative())
                .orElse(1e-6);
        double share = FIRST_SHARE * own;
        if (share == 0 || needed > 1e5 * share || (needed > 0 && needed < share / 1e3)) {
            share = Math.scalb(1.0, 5 * Math.floorDiv(Math.getExponent(FIRST_SHARE * Math.min(needed, 1)), 5));
        }
        return Double.isNaN(needed) && own == 0 ? 1e-3 : Math.min(Math.max(share, 1e-12), 1e-3);
    }

    private PassPlan childPlan(Pass pass, PlanChange refinement) {
        PassPlan plan = pass.plan();
        Bucket bucket = refinement.half == 0 ? plan.bucket() : plan.bucket().half(refinement.half > 0);
        Window window = Window.of(bucket, pass.grid());
        double atLow = likelyTail(pass, window.from(), refinement.upper);
        double atHigh = likelyTail(pass, window.to(), refinement.upper);
        double least = Math.max(Math.max(atLow, atHigh) / MOST_TAIL_RATIO, LEAST_TAIL);
        return new PassPlan(
                bucket,
                refinement.upper,
                plan.halvings() + (refinement.finer ? 1 : 0),
                plan.narrowings() + Math.abs(refinement.half),
                refinement.tolerance,
                Math.max(atLow, least),
                Math.max(atHigh, least),
                cut(pass, CUT_SHARE * refinement.tolerance * Math.max(Math.min(atLow, atHigh), least)));
    }

    /**
     * The probability to cut for an error of at most the aim. The error falls as that probability under tail
     * dependence, and otherwise nearly as its square.
     */
    private double cut(Pass pass, double aim) {
        double error = pass.errorOfCuts();
        if (error <= aim) {
            return pass.cutProbability() > 0
                    ? pass.plan().cut()
                    : Math.min(Math.sqrt(aim), pass.plan().cut());
        }
        double probability = Math.min(pass.cutProbability(), 1);
        double power = error > probability * Math.sqrt(probability) && error > probability / 100 ? 1 : 0.6;
        double scaled = Math.min(probability / 3, pass.plan().cut()) * StrictMath.pow(aim / error, power);
        // A cut that is near the window has a loose bound, which improves quickly as the cut moves out.
        double independent = Math.min(StrictMath.pow(aim, 0.6), probability / 32);
        return Math.max(sum.law().dimension() == 0 ? Math.max(scaled, independent) : scaled, LEAST_TAIL);
    }

    /** A tail as the pass gives it or, if that is lost in its error, a guess well below that error. */
    private static double likelyTail(Pass pass, double x, boolean upper) {
        Reading reading = pass.read(x).tail();
        double tail = upper == pass.plan().upper() ? reading.value() : 1 - reading.value();
        double error = reading.error() - reading.smoothing();
        return Math.min(
                tail > 2 * error ? tail : error * Math.min(Math.max(Math.sqrt(Math.sqrt(error)), 1e-20), 0.1), 1);
    }
}
