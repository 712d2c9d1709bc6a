package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;

/**
 * One call. Rough passes find the smaller tail and its size, and how much the rounding of the threshold matters. Then
 * passes with tighter tolerances follow, until the accuracy is met.
 */
final class QuadratureRun {
    /** The tolerance of a rough pass, as a share of the tail. */
    private static final double ROUGH = 0.02;

    private static final double LEAST_TOLERANCE = 1e-270;
    /** Where a pass may be cut short, the one before it is at most this much looser. */
    private static final double CAUTIOUS_STEP = 1e-3;

    private static final int CHEAP_PASS = 2000;
    /** A bound on the rounding mass is not sharpened once it is this share of the error that is allowed. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    private final SequentialConditioning conditioning;
    private final NestedIntegral nest;
    private final CallMonitor monitor;
    private final Accuracy accuracy;
    private final boolean limited;
    private final List<TraceEntry> trace = new ArrayList<>();

    private boolean outside;
    private double tolerance;
    private NestedIntegral.Reading latest = new NestedIntegral.Reading(0.5, 0.5);
    private Probability result = new Probability(0.5, 0.5, 0.5);
    private double roundingMass;
    private long evaluations;
    private long latestEvaluations;

    /** @param limited whether the user has set a limit on the work */
    QuadratureRun(
            SequentialConditioning conditioning,
            NestedIntegral nest,
            CallMonitor monitor,
            Accuracy accuracy,
            boolean limited) {
        this.conditioning = conditioning;
        this.nest = nest;
        this.monitor = monitor;
        this.accuracy = accuracy;
        this.limited = limited;
        this.roundingMass = conditioning.roundingMass().isSingular() ? 1 : 0;
        this.outside = conditioning.logit() > 0;
    }

    Outcome finish() {
        boolean whole = locate() && measureRounding();
        if (whole) {
            tighten();
        }
        return new Outcome(result, whole && result.meets(accuracy), evaluations, List.copyOf(trace));
    }

    private double allowed(double tail) {
        return accuracy.allowedError(tail, 1 - tail);
    }

    private boolean locate() {
        double guess = 1 / (1 + StrictMath.exp(Math.abs(conditioning.logit())));
        // Independent risks make a light tail far thinner than comonotone ones, and a heavy one seldom much thicker.
        tolerance = Math.max(ROUGH * Math.max(guess, 1e-8), Math.min(allowed(guess), ROUGH));
        for (boolean survivalForm = false; pass(); ) {
            if (latest.value() - latest.error() > 0.6 && !survivalForm) {
                outside = !outside;
                survivalForm = true;
                tolerance = Math.max(ROUGH * Math.max(1 - latest.value(), latest.error()), LEAST_TOLERANCE);
            } else if (latest.error() <= Math.max(0.25 * latest.value(), allowed(0)) || tolerance <= LEAST_TOLERANCE) {
                return true;
            } else {
                double next = Math.max(ROUGH * latest.value(), 1e-12 * tolerance);
                tolerance = Math.max(Math.min(Math.max(next, allowed(0)), tolerance / 4), LEAST_TOLERANCE);
            }
        }
        return false;
    }

    /** Repeats the latest pass a few roundings from the threshold. Returns false if a limit ended that. */
    private boolean measureRounding() {
        double mass = conditioning
                .roundingMass()
                .measure(
                        latest.value(),
                        shift -> integrate(conditioning.threshold() + shift)
                                .map(NestedIntegral.Reading::value)
                                .orElse(Double.NaN),
                        Math.max(NEGLIGIBLE_SHARE * allowed(latest.value()), rounding(latest.value())));
        if (Double.isNaN(mass)) {
            return false;
        }
        roundingMass = mass;
        record();
        return true;
    }

    private void tighten() {
        for (double previous = Double.POSITIVE_INFINITY; !result.meets(accuracy); ) {
            double fixed = fixedError(latest.value());
            double goal = Math.max(
                    allowed(Math.max(latest.value() - latest.error(), 0)) - fixed,
                    Math.max(fixed / 2, LEAST_TOLERANCE));
            if (latest.error() <= goal || latest.error() > previous / 1.5) {
                return;
            }
            boolean missed = tolerance <= 2 * goal;
            previous = missed ? latest.error() : Double.POSITIVE_INFINITY;
            double next = missed ? tolerance * Math.min(0.5 * goal / latest.error(), 0.25) : goal;
            boolean cautious = (limited || latestEvaluations > CHEAP_PASS) && next < tolerance * CAUTIOUS_STEP / 30;
            tolerance = cautious ? tolerance * CAUTIOUS_STEP : next;
            monitor.plan(evaluations + latestEvaluations * (1L << conditioning.drawn()));
            Probability before = result;
            boolean finished = pass() && (!conditioning.roundingMass().isSingular() || measureRounding());
            result = finished && result.error() <= before.error() ? result : before;
            if (!finished) {
                return;
            }
        }
    }

    private Optional<NestedIntegral.Reading> integrate(double at) {
        Optional<NestedIntegral.Reading> reading = nest.integrate(at, outside, tolerance);
        if (reading.isPresent()) {
            latestEvaluations = monitor.counted() - evaluations;
            evaluations = monitor.counted();
        }
        return reading;
    }

    private boolean pass() {
        Optional<NestedIntegral.Reading> reading = integrate(conditioning.threshold());
        if (reading.isPresent()) {
            latest = reading.get();
            record();
            trace.add(new TraceEntry(
                    trace.size() + 1,
                    result.cdf(),
                    result.error(),
                    latestEvaluations,
                    evaluations,
                    monitor.elapsedNanos(),
                    null));
        }
        return reading.isPresent();
    }

    private void record() {
        result = Probability.ofTail(latest.value(), outside, latest.error() + fixedError(latest.value()));
    }

    private double rounding(double tail) {
        return SignedMass.sharedRounding(DD.of(Math.min(tail, 0.5)))
                + (conditioning.hasAbsoluteRounding()
                        ? 2 * Math.ulp(1.0) * conditioning.risks().size()
                        : 0);
    }

    /** What no tolerance can mend. */
    private double fixedError(double tail) {
        return rounding(tail) + roundingMass + conditioning.rounding().lostMass();
    }
}
