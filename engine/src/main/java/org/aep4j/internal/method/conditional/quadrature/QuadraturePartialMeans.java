package org.aep4j.internal.method.conditional.quadrature;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Partial means by quadrature. The term's risk goes on the outermost axis, where a {@link TermWeight} multiplies the
 * conditional probability of the tail. The term's own stop-loss integral gives what lies beyond its {@link TermClamps}.
 */
final class QuadraturePartialMeans implements PartialMeans {
    /**
     * The share of the finest expected tolerance that the clamps may leak. It is small because a wider range costs
     * little. This and the next three are chosen, and affect only the cost.
     */
    private static final double LEAK_SHARE = 1e-6;

    /** A pass that is repeated has at most this share of the tolerance before it, and at least the next. */
    private static final double MOST_TOLERANCE_FACTOR = 0.25;

    private static final double LEAST_TOLERANCE_FACTOR = 0.01;

    /** Refinement has stalled if a repeated pass divides the error by less than this. */
    private static final double LEAST_GAIN = 1.5;

    /**
     * Where nothing bounds a tail, it is clamped at this share of its probability at the threshold, and again at the
     * next for a comparison. Chosen; the change between the two enters the stated error.
     */
    private static final double FAR_SHARE = 1e-13;

    private static final double NEAR_SHARE = 1e-10;

    /** The relative rounding of an integral, as for a probability. It enters the stated error. */
    private static final double ROUNDING = 1e-14;

    private final MethodCall call;
    private final AggregationProblem problem;
    private final Function<CallMonitor, QuadratureContext> contexts;
    private final EnumSet<StopReason> reasons = EnumSet.noneOf(StopReason.class);

    /** @param contexts makes that of one threshold, with its limit on evaluations */
    QuadraturePartialMeans(MethodCall call, Function<CallMonitor, QuadratureContext> contexts) {
        this.call = call;
        this.problem = call.problem();
        this.contexts = contexts;
    }

    @Override
    public Summand lastTerm(double threshold) {
        List<OrientedMarginal> risks =
                new SequentialConditioning(problem, threshold, SequentialConditioning.Purpose.QUADRATURE).risks();
        int last = risks.get(risks.size() - 1).risk();
        return problem.summands().stream()
                .filter(term -> term.risk() == last)
                .findFirst()
                .orElseThrow();
    }

    /** Otherwise a risk with many atoms could come last, and put as many jumps in the integrands. */
    @Override
    public boolean takesLastTerm() {
        return !problem.hasManyAtoms();
    }

    @Override
    public ValueWithError inTail(Summand term, double centre, double threshold, boolean upper, double tolerance) {
        TermClamps clamps = clamps(term, threshold, threshold, tolerance, FAR_SHARE);
        if (Double.isInfinite(excess(term, clamps, upper).value())) {
            boolean proved = Double.isFinite(clamps.leak())
                    || (problem.joint().isIndependent() && TermClamps.haveHalfMoments(problem.summands()));
            if (!proved) {
                reasons.add(StopReason.UNBOUNDED_TAIL);
            }
            return proved ? excess(term, clamps, upper) : Contributions.UNKNOWN_PART;
        }
        Function<TermClamps, ValueWithError> mean = range ->
                clampedMean(term, centre, range, threshold, upper, tolerance).plus(excess(term, range, upper));
        return withLeak(
                mean.apply(clamps),
                clamps,
                () -> mean.apply(clamps(term, threshold, threshold, tolerance, NEAR_SHARE)),
                tolerance);
    }

    /** The term's mean excess over its clamp on one side, with its sign. */
    private static ValueWithError excess(Summand term, TermClamps clamps, boolean upper) {
        ValueWithError stopLoss =
                term.marginal().moments().stopLoss((upper ? clamps.above() : clamps.below()).value(), upper);
        return new ValueWithError(upper ? stopLoss.value() : -stopLoss.value(), stopLoss.error());
    }

    @Override
    public OfThreshold upToConstant(
            Summand term, double centre, double from, double to, boolean upper, double finestTolerance) {
        TermClamps clamps = clamps(term, from, to, finestTolerance, FAR_SHARE);
        if (clamps.leak() <= finestTolerance) {
            return (threshold, tolerance) -> clampedMean(term, centre, clamps, threshold, upper, tolerance)
                    .plus(new ValueWithError(0, clamps.leak()));
        }
        TermClamps nearer = clamps(term, from, to, finestTolerance, NEAR_SHARE);
        // The two ranges' constants differ.
        double middle = from / 2 + to / 2;
        double offset = clampedMean(term, centre, clamps, middle, upper, finestTolerance / 4)
                        .value()
                - clampedMean(term, centre, nearer, middle, upper, finestTolerance / 4)
                        .value();
        return (threshold, tolerance) -> withLeak(
                clampedMean(term, centre, clamps, threshold, upper, tolerance),
                clamps,
                () -> clampedMean(term, centre, nearer, threshold, upper, tolerance)
                        .plus(new ValueWithError(offset, 0)),
                Math.max(tolerance, finestTolerance));
    }

    private TermClamps clamps(Summand term, double from, double to, double tolerance, double farShare) {
        return TermClamps.of(term, problem.summands(), from, to, LEAK_SHARE * tolerance, farShare);
    }

    /** Where the bound on the leak is too large, a mean that nearer clamps hardly change has settled all the same. */
    private ValueWithError withLeak(
            ValueWithError mean, TermClamps clamps, Supplier<ValueWithError> withNearer, double tolerance) {
        double leak = clamps.leak();
        if (leak > tolerance) {
            double change = Math.abs(withNearer.get().value() - mean.value());
            if (change <= tolerance) {
                leak = change;
            } else {
                reasons.add(StopReason.UNBOUNDED_TAIL);
            }
        }
        return mean.plus(new ValueWithError(0, leak));
    }

    /** The partial mean of the clamped term. */
    private ValueWithError clampedMean(
            Summand term, double centre, TermClamps clamps, double threshold, boolean upper, double tolerance) {
        TermWeight weight = new TermWeight(
                term, centre, clamps.below().value(), clamps.above().value());
        ValueWithError integral = integrate(weight, threshold, upper, tolerance / weight.unit());
        double value = weight.unit() * integral.value();
        double rounding = (ROUNDING + problem.marginalError()) * Math.abs(value);
        return new ValueWithError(value, weight.unit() * integral.error() + rounding);
    }

    /** Makes passes at lower tolerances until one meets the goal, the error stalls, or a limit on work ends one. */
    private ValueWithError integrate(TermWeight weight, double threshold, boolean upper, double goal) {
        SequentialConditioning conditioning = SequentialConditioning.startingWith(
                problem, threshold, weight.term().risk(), weight.kinks());
        Optional<Probability> certain = conditioning.resultOutsideRange();
        if (certain.isPresent()) {
            return weight.beyond(
                    upper ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY,
                    upper ? certain.get().survival() : certain.get().cdf(),
                    upper);
        }
        CallMonitor monitor = new CallMonitor(call.options());
        NestedIntegral integral = new NestedIntegral(conditioning, call.scheduler(), contexts.apply(monitor), weight);
        ValueWithError best = new ValueWithError(0, Double.POSITIVE_INFINITY);
        for (double tolerance = Math.max(goal, QuadratureRun.LEAST_TOLERANCE); ; ) {
            NestedIntegral.TailEstimate pass = integral.integrate(
                            conditioning.thresholdWithAtomTolerance(), upper, tolerance)
                    .orElse(null);
            if (pass == null) {
                reasons.add(monitor.timeoutOr(StopReason.EVALUATION_LIMIT));
                return best;
            }
            boolean stalled = pass.error() > best.error() / LEAST_GAIN;
            best = pass.error() < best.error() ? new ValueWithError(pass.value(), pass.error()) : best;
            if (best.error() <= Math.max(goal, ROUNDING * Math.abs(best.value()))) {
                return best;
            }
            if (stalled || tolerance <= QuadratureRun.LEAST_TOLERANCE) {
                reasons.add(StopReason.STALLED);
                return best;
            }
            double factor =
                    Math.min(Math.max(goal / (2 * pass.error()), LEAST_TOLERANCE_FACTOR), MOST_TOLERANCE_FACTOR);
            tolerance = Math.max(tolerance * factor, QuadratureRun.LEAST_TOLERANCE);
        }
    }

    @Override
    public Optional<StopReason> stopReason() {
        return reasons.stream().findFirst();
    }
}
