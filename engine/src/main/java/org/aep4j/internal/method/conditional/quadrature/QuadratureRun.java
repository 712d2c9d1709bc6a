package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;

/**
 * The passes at one threshold. Rough passes find the smaller tail and its size, which turns a relative tolerance into
 * an absolute one. Passes at shifted thresholds then measure the rounding mass, and passes at tighter tolerances follow
 * until the accuracy is met.
 *
 * <p>The stated error is the integral's error estimate plus {@link #irreducibleError}. The constants here only schedule
 * the passes: they affect the cost, and not whether the stated error holds. Those without a derivation were chosen, not
 * fitted.
 */
final class QuadratureRun {
    /** The tolerance of a rough pass, as a share of the tail. */
    private static final double ROUGH_SHARE = 0.02;

    /** The relative error at which the size of the tail counts as known. */
    private static final double ROUGH_ERROR = 0.25;

    /** The first pass assumes a tail of at least this size. */
    private static final double LEAST_FIRST_TAIL = 1e-8;

    /** A tail that is surely above this is exchanged for the other one. Near 1/2 either will do. */
    private static final double LARGER_TAIL = 0.6;

    /** The least absolute tolerance: a little above 1e-275, the mass beyond the last tanh-sinh node. */
    static final double LEAST_TOLERANCE = 1e-270;

    /** A pass that is repeated has at most this share of the tolerance before it. */
    private static final double MOST_TOLERANCE_FACTOR = 0.25;

    /** A rough pass has at least this share of the tolerance before it, also after a tail of 0. */
    private static final double LEAST_TOLERANCE_FACTOR = 1e-12;

    /** After a pass that missed its goal, the next aims at this share of it. */
    private static final double SAFETY_FACTOR = 0.5;

    /** Refinement has stalled if a repeated pass divides the error by less than this. */
    private static final double LEAST_GAIN = 1.5;

    /**
     * The factor on the tolerance for an intermediate pass, which leaves a result if a work limit ends the final one.
     */
    private static final double INTERMEDIATE_STEP = 1e-3;

    /** An intermediate pass is made only if its tolerance is still this many times the goal. */
    private static final double LEAST_REMAINING_GAIN = 30;

    /**
     * After a pass of up to this many evaluations, an intermediate pass is made only if the user has limited the work.
     */
    private static final int CHEAP_PASS = 2000;

    /** A bound on the rounding mass is not sharpened once it is this share of the allowed error. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    /**
     * A pass at a shifted threshold may adapt differently, so a rounding mass of up to this many times the pass's error
     * may be no more than that error.
     */
    private static final double MOST_NOISE = 4;

    private final SequentialConditioning conditioning;
    private final NestedIntegral integral;
    private final CallMonitor monitor;
    private final Accuracy accuracy;
    private final boolean limited;
    private final List<TraceEntry> trace = new ArrayList<>();

    /** The tail that is integrated. */
    private boolean upper;

    /** The absolute tolerance of the latest pass. */
    private double tolerance;

    /** The latest complete pass at the threshold itself. */
    private NestedIntegral.TailEstimate latest = new NestedIntegral.TailEstimate(0.5, 0.5);

    private Probability result = new Probability(0.5, 0.5, 0.5);

    /** Until it is measured, 1 near a singular density and otherwise 0. */
    private double roundingMass;

    /** Whether that mass stands in the way of the accuracy, and a finer pass may find it smaller. */
    private boolean roundingMassMayBeNoise;

    /** The evaluations of all complete passes. */
    private long evaluations;

    private long latestEvaluations;

    /**
     * @param limited whether the user has set a limit on evaluations or time
     */
    QuadratureRun(
            SequentialConditioning conditioning,
            NestedIntegral integral,
            CallMonitor monitor,
            Accuracy accuracy,
            boolean limited) {
        this.conditioning = conditioning;
        this.integral = integral;
        this.monitor = monitor;
        this.accuracy = accuracy;
        this.limited = limited;
        this.roundingMass = conditioning.roundingMass().isSingular() ? 1 : 0;
        this.upper = conditioning.comonotoneLogit() > 0;
    }

    /** Makes all the passes. If a work limit ends one, the result is that of the passes before it. */
    Outcome run() {
        boolean completed = findSmallerTail() && measureRoundingMass();
        StopReason reason = monitor.timeoutOr(completed ? refine() : StopReason.EVALUATION_LIMIT);
        return Outcome.of(result, completed && result.meets(accuracy), reason, evaluations, trace);
    }

    private double allowedError(double tail) {
        return accuracy.allowedError(tail, 1 - tail);
    }

    /** Makes rough passes until the smaller tail and its size are known. Returns false if a work limit ended one. */
    private boolean findSmallerTail() {
        double comonotoneTail = 1 / (1 + StrictMath.exp(Math.abs(conditioning.comonotoneLogit())));
        // The comonotone tail is the first guess. The true one is seldom much larger; if it is far smaller, the loop
        // lowers the tolerance.
        tolerance = Math.max(
                ROUGH_SHARE * Math.max(comonotoneTail, LEAST_FIRST_TAIL),
                Math.min(allowedError(comonotoneTail), ROUGH_SHARE));
        for (boolean switchedTail = false; pass(); ) {
            if (latest.value() - latest.error() > LARGER_TAIL && !switchedTail) {
                upper = !upper;
                switchedTail = true;
                tolerance = Math.max(ROUGH_SHARE * Math.max(1 - latest.value(), latest.error()), LEAST_TOLERANCE);
            } else if (latest.error() <= Math.max(ROUGH_ERROR * latest.value(), allowedError(0))
                    || tolerance <= LEAST_TOLERANCE) {
                return true;
            } else {
                double next = Math.max(ROUGH_SHARE * latest.value(), LEAST_TOLERANCE_FACTOR * tolerance);
                tolerance = Math.max(
                        Math.min(Math.max(next, allowedError(0)), tolerance * MOST_TOLERANCE_FACTOR), LEAST_TOLERANCE);
            }
        }
        return false;
    }

    /**
     * Repeats the latest pass at the shifted thresholds that {@link RoundingMass} asks for. Returns false if a work
     * limit ended that.
     */
    private boolean measureRoundingMass() {
        double mass = conditioning
                .roundingMass()
                .measure(
                        latest.value(),
                        shift -> integrate(conditioning.thresholdWithAtomTolerance() + shift)
                                .map(NestedIntegral.TailEstimate::value)
                                .orElse(Double.NaN),
                        Math.max(NEGLIGIBLE_SHARE * allowedError(latest.value()), arithmeticError(latest.value())));
        if (Double.isNaN(mass)) {
            return false;
        }
        roundingMass = mass;
        roundingMassMayBeNoise = mass > allowedError(latest.value()) / 2 && mass <= MOST_NOISE * latest.error();
        updateResult();
        return true;
    }

    /**
     * Lowers the tolerance until the accuracy is met, the error stalls, or a work limit ends a pass. Returns the reason
     * for a result that misses the accuracy with time left.
     */
    private StopReason refine() {
        for (double previousError = Double.POSITIVE_INFINITY; !result.meets(accuracy); ) {
            double irreducible = irreducibleError(latest.value()) - (roundingMassMayBeNoise ? roundingMass : 0);
            double room = allowedError(Math.max(latest.value() - latest.error(), 0)) - irreducible;
            // The goal for the integral's error. Far below the irreducible error it would gain nothing.
            double goal = Math.max(
                    roundingMassMayBeNoise ? room / (1 + MOST_NOISE) : room,
                    Math.max(irreducible / 2, LEAST_TOLERANCE));
            if (latest.error() <= goal || latest.error() > previousError / LEAST_GAIN) {
                return latest.error() <= Math.max(goal, irreducible) ? StopReason.ROUNDING : StopReason.STALLED;
            }
            // Whether the latest pass already aimed at about this goal.
            boolean missed = tolerance <= 2 * goal;
            previousError = missed ? latest.error() : Double.POSITIVE_INFINITY;
            double next =
                    missed ? tolerance * Math.min(SAFETY_FACTOR * goal / latest.error(), MOST_TOLERANCE_FACTOR) : goal;
            boolean intermediate = (limited || latestEvaluations > CHEAP_PASS)
                    && next < tolerance * INTERMEDIATE_STEP / LEAST_REMAINING_GAIN;
            tolerance = intermediate ? tolerance * INTERMEDIATE_STEP : next;
            // The forecast of the work assumes that each axis doubles its nodes.
            monitor.expectEvaluations(evaluations + latestEvaluations * (1L << conditioning.integratedPositions()));
            Probability before = result;
            boolean measuresAgain =
                    roundingMassMayBeNoise || conditioning.roundingMass().isSingular();
            boolean finished = pass() && (!measuresAgain || measureRoundingMass());
            result = finished && result.error() <= before.error() ? result : before;
            if (!finished) {
                return StopReason.EVALUATION_LIMIT;
            }
        }
        return StopReason.ROUNDING;
    }

    private Optional<NestedIntegral.TailEstimate> integrate(double threshold) {
        Optional<NestedIntegral.TailEstimate> estimate = integral.integrate(threshold, upper, tolerance);
        if (estimate.isPresent()) {
            latestEvaluations = monitor.evaluations() - evaluations;
            evaluations = monitor.evaluations();
        }
        return estimate;
    }

    /**
     * One pass at the threshold itself, which updates the result and the trace. Returns false if a work limit ended it.
     */
    private boolean pass() {
        Optional<NestedIntegral.TailEstimate> estimate = integrate(conditioning.thresholdWithAtomTolerance());
        if (estimate.isPresent()) {
            latest = estimate.get();
            updateResult();
            trace.add(new TraceEntry(
                    trace.size() + 1,
                    result.cdf(),
                    result.error(),
                    latestEvaluations,
                    evaluations,
                    monitor.elapsedNanos(),
                    null));
        }
        return estimate.isPresent();
    }

    private void updateResult() {
        result = Probability.ofTail(latest.value(), upper, latest.error() + irreducibleError(latest.value()));
    }

    /**
     * The rounding error of a tail of this size, plus two ulps of 1 for each risk if a cdf is no more accurate than
     * that.
     */
    private double arithmeticError(double tail) {
        return SignedMass.systematicRoundingError(DD.of(Math.min(tail, 0.5)))
                + (conditioning.hasAbsoluteCdfError()
                        ? 2 * Math.ulp(1.0) * conditioning.risks().size()
                        : 0);
    }

    /** The part of the error that no tolerance reduces. */
    private double irreducibleError(double tail) {
        return arithmeticError(tail) + roundingMass + conditioning.rounding().unresolvedMass();
    }
}
