package org.aep4j.internal.method.summation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * Probabilities and stop-loss integrals of X + Y for an X with atoms, each by passes over a {@link SumBoundary} until
 * its error is small enough. An answer depends on its question alone. For one call and one thread.
 */
final class TwoRiskSum {
    /** The default limit on the evaluations for one answer. Chosen as about a minute of one processor. */
    static final long DEFAULT_EVALUATIONS = 1_000_000_000;

    /** The relative error that counts as exact. It is below the rounding that every sum states. */
    static final double EXACT = 1e-14;

    /** The size of a tail that the first pass expects. This and the next four are chosen, and affect only the cost. */
    private static final double FIRST_SCALE = 1e-3;

    /** The same for a part of a tail, which is asked for only where it is small. */
    private static final double FIRST_PART_SCALE = 1e-15;

    /** After a pass that found nothing, the next aims this much lower. */
    private static final double BLIND_STEP = 1e-30;

    /** The atoms that are left out may use this share of the error. */
    private static final double OMITTED_SHARE = 1e-2;

    /** A tail that is found to be above this is computed again from the other side. */
    private static final double LARGEST_TAIL = 0.99;

    /** Twice the tolerance within which a sum of atoms is on a threshold. It enters the stated error. */
    private static final int BELOW_ATOM_ULPS = 6;

    /** A pass at one goal, with all of its error, or empty if a limit ended it. */
    private interface Attempt {
        Optional<StripSum> at(BoundaryPass.PassGoal goal);
    }

    private final MethodCall call;
    private final Summand summed;
    private final Summand other;
    private final CallMonitor monitor;
    private final BoundaryPass passes;
    private final long limit;
    private final double summedMedian;
    private final double otherMedian;

    /** By cutoff, as far as they have been needed: the two tables, with any threshold. */
    private final List<SumBoundary> tables = new ArrayList<>();

    private final List<TraceEntry> trace = new ArrayList<>();
    private long evaluations;
    private StopReason stopReason = StopReason.ROUNDING;

    TwoRiskSum(MethodCall call, Summand summed, Summand other) {
        this.call = call;
        this.summed = summed;
        this.other = other;
        this.monitor = new CallMonitor(call.options());
        this.passes = new BoundaryPass(call, monitor, summed, other);
        this.limit = EvaluationLimits.evaluations(call.options(), DEFAULT_EVALUATIONS);
        this.summedMedian = summed.marginal().quantileAt(0.5);
        this.otherMedian = other.marginal().quantileAt(0.5);
    }

    boolean isDiscrete() {
        return summed.marginal().isDiscrete() && other.marginal().isDiscrete();
    }

    /** The tolerance for a result: two discrete risks are summed exactly, whatever was asked. */
    Tolerance finest(Tolerance asked) {
        return isDiscrete() ? new Tolerance(0, EXACT) : asked;
    }

    /** The boundary whose tables leave out little beside an error, as far as their size allows. */
    SumBoundary boundary(double threshold, double error) {
        int stage = 0;
        for (; ; stage++) {
            if (stage == tables.size()) {
                tables.add(newTables(stage));
            }
            SumBoundary known = tables.get(stage);
            if (stage == BreakpointTable.CUTOFFS.length - 1 || omittedMass(known) <= OMITTED_SHARE * error) {
                return new SumBoundary(known.x(), known.y(), threshold);
            }
        }
    }

    private SumBoundary newTables(int stage) {
        SumBoundary before = stage == 0 ? null : tables.get(stage - 1);
        return new SumBoundary(
                newTable(summed, stage, before == null ? null : before.x(), other),
                newTable(other, stage, before == null ? null : before.y(), null),
                0);
    }

    private static BreakpointTable newTable(
            Summand summand, int stage, @Nullable BreakpointTable before, @Nullable Summand partner) {
        double cutoff = BreakpointTable.CUTOFFS[stage];
        return before != null && (before.omittedMass() == 0 || !BreakpointTable.fits(summand.marginal(), cutoff))
                ? before
                : new BreakpointTable(summand, cutoff, partner);
    }

    private static double omittedMass(SumBoundary boundary) {
        return boundary.x().omittedMass() + boundary.y().omittedMass();
    }

    /** P[X + Y ≤ s]. Its relative tolerance is of the smaller tail. */
    Probability probability(double threshold, Tolerance tolerance) {
        trace.clear();
        if (Double.isInfinite(threshold)) {
            return threshold > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE;
        }
        boolean upper = isAboveMedians(threshold);
        Probability first = tail(threshold, upper, tolerance);
        return (upper ? first.survival() : first.cdf()) > LARGEST_TAIL ? tail(threshold, !upper, tolerance) : first;
    }

    private Probability tail(double threshold, boolean upper, Tolerance tolerance) {
        long before = evaluations;
        double absolute = summed.marginal().cdfError().absoluteBeyondRounding()
                + other.marginal().cdfError().underflowBeyondRounding()
                + massBeyondHorizon(threshold);
        Attempt attempt = goal -> {
            SumBoundary boundary = boundary(threshold, goal.error());
            return passes.run(boundary, goal, OptionalDouble.empty()).map(sum -> {
                double underflow = sum.value() < Double.MIN_NORMAL && !isOutsideSupport(threshold) && !isDiscrete()
                        ? Double.MIN_NORMAL
                        : 0;
                sum.add(0, 0, absolute + underflow);
                addOmitted(sum, isOutsideSupport(threshold) ? 0 : omittedMass(boundary), goal);
                trace.add(new TraceEntry(
                        trace.size() + 1,
                        upper ? 1 - sum.value() : sum.value(),
                        sum.error(),
                        boundary.x().size(),
                        evaluations - before + sum.evaluations(),
                        monitor.elapsedNanos(),
                        null));
                return sum;
            });
        };
        DoubleUnaryOperator allowed =
                tail -> tail > LARGEST_TAIL ? 1 : tolerance.allowedError(Math.min(tail, 1 - tail));
        return refine(attempt, upper, tolerance.allowedError(FIRST_SCALE), allowed)
                .map(sum -> Probability.ofTail(sum.value(), upper, sum.error()))
                .orElse(Probability.UNKNOWN);
    }

    /** For a threshold so far out that quantiles are clamped and cdfs may overflow, all the mass out there. */
    private double massBeyondHorizon(double threshold) {
        double bound = Horizons.QUANTILE_BOUND;
        return threshold > bound
                ? summed.marginal().survival(bound) + other.marginal().survival(bound)
                : threshold < -bound ? other.marginal().cdf(-bound) : 0;
    }

    /** Deeper tables can lower the mass that is left out, unless these are already the deepest. */
    private static void addOmitted(StripSum sum, double omitted, BoundaryPass.PassGoal goal) {
        boolean deepest = omitted > OMITTED_SHARE * goal.error();
        sum.add(0, deepest ? 0 : omitted, deepest ? omitted : 0);
    }

    /** P[X ≤ a, X + Y > s] if {@code upper}, and otherwise P[X > a, X + Y ≤ s], for a discrete X. */
    ValueWithError partOfTail(double threshold, boolean upper, double a, Tolerance tolerance) {
        Attempt attempt = goal -> {
            SumBoundary boundary = boundary(threshold, goal.error());
            int split = boundary.x().floor(a) + 1;
            return passes.run(
                            boundary,
                            goal,
                            OptionalDouble.empty(),
                            upper ? 0 : split,
                            upper ? split : boundary.x().size())
                    .map(sum -> {
                        addOmitted(sum, omittedMass(boundary), goal);
                        return sum;
                    });
        };
        return refine(attempt, upper, tolerance.allowedError(FIRST_PART_SCALE), tolerance::allowedError)
                .map(sum -> new ValueWithError(sum.value(), sum.error()))
                .orElse(new ValueWithError(0, 1));
    }

    /** {@link BoundaryPass#runAlongX} until the error is allowed. It is infinite if a limit ended the first pass. */
    ValueWithError alongX(
            SumBoundary boundary,
            BoundaryPass.Strips strips,
            boolean upper,
            OptionalDouble centre,
            DoubleUnaryOperator allowed) {
        return refine(
                        goal -> passes.runAlongX(boundary, strips, goal, centre),
                        upper,
                        allowed.applyAsDouble(FIRST_PART_SCALE),
                        allowed)
                .map(sum -> new ValueWithError(sum.value(), sum.error()))
                .orElse(new ValueWithError(0, Double.POSITIVE_INFINITY));
    }

    /** Whether the upper tail is likely to be the smaller one. */
    boolean isAboveMedians(double threshold) {
        return threshold >= summedMedian + otherMedian;
    }

    /** The same sum over the other risk's atoms. */
    TwoRiskSum swapped() {
        return new TwoRiskSum(call, other, summed);
    }

    /** Whether the copula is known to have mass in every part of its square. */
    boolean hasMassEverywhere() {
        return call.problem().hasFullSupport();
    }

    private boolean isOutsideSupport(double threshold) {
        return threshold < end(false) || threshold >= end(true);
    }

    /** The sum of the two supports' ends. */
    private double end(boolean upper) {
        return upper
                ? summed.marginal().upperEnd() + other.marginal().upperEnd()
                : summed.marginal().lowerEnd() + other.marginal().lowerEnd();
    }

    /** As {@link AggregateDistribution#stopLoss}. */
    ValueWithError stopLoss(double retention, boolean upper, double tailProbability, DoubleUnaryOperator allowedError) {
        double size = Math.abs(retention) + summed.magnitude(summedMedian) + other.magnitude(otherMedian);
        // An atom at the retention adds only rounding, which may dwarf a small tail. So the lower tail ends below it.
        double threshold = upper ? retention : retention - BELOW_ATOM_ULPS * Math.ulp(size);
        if (upper ? threshold >= end(true) : threshold <= end(false)) {
            return ValueWithError.ZERO;
        }
        if (summed.marginal().momentFiniteness(1, upper) == Finiteness.INFINITE) {
            return new ValueWithError(Double.POSITIVE_INFINITY, 0);
        }
        // Each risk takes half of the way from the medians, which keeps the weights small.
        double centre = summedMedian + (threshold - summedMedian - otherMedian) / 2;
        SumBoundary first = boundaryForStopLoss(threshold, tailProbability, allowedError.applyAsDouble(0));
        ValueWithError beyond = first.beyondAllAtoms(upper, threshold - centre);
        if (Double.isInfinite(beyond.value()) || Double.isInfinite(beyond.error())) {
            return new ValueWithError(Math.abs(beyond.value()), beyond.error());
        }
        double sign = upper ? 1 : -1;
        double clamping = first.x().clampingError() + first.y().clampingError();
        double absolute = Stream.of(summed, other)
                .map(term -> term.marginal().cdfError())
                .mapToDouble(error -> error.absolute() + error.underflowBeyondRounding())
                .reduce(0, Double::sum);
        double range = summed.marginal().quantileAt(-EXACT) - summed.marginal().quantileAt(EXACT);
        double rounding =
                Math.ulp(size) + (retention - threshold) + summed.rounding(centre) + other.rounding(threshold - centre);
        Attempt attempt =
                goal -> passes.run(first, goal, OptionalDouble.of(centre)).map(sum -> {
                    sum.add(
                            beyond.value(),
                            0,
                            beyond.error() + clamping + absolute * (range + size) + rounding * tailProbability);
                    return sum;
                });
        DoubleUnaryOperator allowed = excess -> Math.max(
                isDiscrete() ? 0 : allowedError.applyAsDouble(Math.max(sign * excess, 0)) / 2,
                EXACT * (Math.abs(excess) + tailProbability * (size > 0 ? size : range)));
        return refine(attempt, upper, allowed.applyAsDouble(0), allowed)
                .map(sum -> new ValueWithError(Math.max(sign * sum.value(), 0), sum.error()))
                .orElse(new ValueWithError(0, Double.POSITIVE_INFINITY));
    }

    /** Clamping a heavy tail moves its mean by far more than its mass, and so may need deeper tables. */
    SumBoundary boundaryForStopLoss(double threshold, double tailProbability, double allowedError) {
        SumBoundary boundary = boundary(threshold, EXACT * tailProbability);
        for (double cutoff : BreakpointTable.CUTOFFS) {
            if (cutoff < omittedMass(boundary) && boundary.x().clampingError() > OMITTED_SHARE * allowedError) {
                boundary = boundary(threshold, 4 * cutoff / OMITTED_SHARE);
            }
        }
        return boundary;
    }

    /** The last of the passes, each at a lower error, or empty if a limit ended the first. */
    private Optional<StripSum> refine(Attempt attempt, boolean upper, double firstError, DoubleUnaryOperator allowed) {
        long left = limit;
        BoundaryPass.PassGoal goal = new BoundaryPass.PassGoal(upper, firstError, left, false);
        for (Optional<StripSum> best = Optional.empty(); ; ) {
            Optional<StripSum> result = attempt.at(goal);
            if (result.isEmpty()) {
                stopReason = monitor.timeoutOr(StopReason.EVALUATION_LIMIT);
                return best;
            }
            StripSum sum = result.get();
            best = result;
            evaluations += sum.evaluations();
            left -= sum.evaluations();
            double wanted = allowed.applyAsDouble(sum.value());
            if (sum.error() <= wanted || !sum.canImprove() || goal.error() <= CdfSample.LEAST_TOLERANCE) {
                return best;
            }
            double next = wanted > 0 ? Math.min(wanted / 2, goal.error() / 4) : goal.error() * BLIND_STEP;
            goal = new BoundaryPass.PassGoal(upper, Math.max(next, CdfSample.LEAST_TOLERANCE), left, true);
        }
    }

    /** The passes of the last probability. */
    List<TraceEntry> trace() {
        return List.copyOf(trace);
    }

    long evaluations() {
        return evaluations;
    }

    boolean isOutOfTime() {
        return monitor.isOutOfTime();
    }

    /** Why an answer has missed its tolerance, if one has. */
    StopReason stopReason() {
        return stopReason;
    }
}
