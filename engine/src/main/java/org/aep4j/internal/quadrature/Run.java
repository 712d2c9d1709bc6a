package org.aep4j.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.levels.Mass;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.result.Probability;
import org.aep4j.internal.result.Step;
import org.apache.commons.numbers.core.DD;

/**
 * One call. Rough passes find the smaller tail and its size, and how much the rounding of the threshold matters. Then
 * passes with tighter tolerances follow, until the accuracy is met.
 */
final class Run {
    /** The tolerance of a rough pass, as a share of the tail. */
    private static final double ROUGH = 0.02;

    private static final double LEAST_TOLERANCE = 1e-270;
    /** Where a pass may be cut short, the one before it is at most this much looser. */
    private static final double CAUTIOUS_STEP = 1e-3;

    private static final int CHEAP_PASS = 2000;
    /** Mass within one tie of the threshold is an atom if the next ties hold less than this share of it. */
    private static final double ATOM_SHARE = 1e-3;

    private static final int FAR_TIES = 16;

    private final Cascade cascade;
    private final Nest nest;
    private final Watch watch;
    private final Accuracy accuracy;
    private final boolean limited;
    private final List<Step> trace = new ArrayList<>();

    private double threshold;
    private boolean outside;
    private double tolerance;
    private Nest.Reading latest = new Nest.Reading(0.5, 0.5);
    private Probability result = new Probability(0.5, 0.5, 0.5);
    private double blur;
    private long evaluations;
    private long latestEvaluations;

    /** @param limited whether the user has set a limit on the work */
    Run(Cascade cascade, Nest nest, Watch watch, Accuracy accuracy, boolean limited) {
        this.cascade = cascade;
        this.nest = nest;
        this.watch = watch;
        this.accuracy = accuracy;
        this.limited = limited;
        this.threshold = cascade.threshold();
        this.outside = cascade.logit() > 0;
    }

    Outcome finish() {
        boolean whole = locate() && measureBlur();
        if (whole) {
            tighten();
        }
        return new Outcome(result, whole && result.meets(accuracy), evaluations, List.copyOf(trace));
    }

    private double allowed(double tail) {
        return accuracy.allowedError(tail, 1 - tail);
    }

    private boolean locate() {
        double guess = 1 / (1 + StrictMath.exp(Math.abs(cascade.logit())));
        // Independent risks make a light tail far thinner than comonotone ones, and a heavy one seldom much thicker.
        tolerance = Math.max(ROUGH * Math.max(guess, 1e-8), Math.min(allowed(guess), ROUGH));
        for (boolean turned = false; pass(); ) {
            if (latest.value() - latest.error() > 0.6 && !turned) {
                outside = !outside;
                turned = true;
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

    /**
     * Repeats the rough pass a rounding away from the threshold. It takes the same nodes, so the difference is the mass
     * that rounding can move across. An atom there, such as 0.1 + 0.2 at 0.3, counts as on the threshold.
     */
    private boolean measureBlur() {
        double tie = cascade.rounding().tie();
        if (tie == 0) {
            return true;
        }
        Optional<Nest.Reading> above = shifted(tie);
        if (above.isEmpty()) {
            return false;
        }
        blur = Math.abs(above.get().value() - latest.value());
        if (blur > ATOM_SHARE * allowed(latest.value()) && blur > rounding(latest.value()) && Double.isFinite(tie)) {
            double beyond = massBetween(above, shifted(FAR_TIES * tie));
            if (beyond < ATOM_SHARE * blur) {
                double snap = cascade.rounding().snap();
                blur = beyond + massBetween(shifted(snap), above);
                threshold += snap;
                return locate();
            }
            // A sum is rounded down, so mass that is crowded just above the threshold stays there.
            boolean exactAbove = cascade.isSum() && cascade.mayHaveAtoms();
            blur = exactAbove
                    ? Math.min(blur, massBetween(shifted(-tie), shifted(-FAR_TIES * tie)))
                    : Math.max(blur, beyond / FAR_TIES);
        }
        record();
        return true;
    }

    private static double massBetween(Optional<Nest.Reading> first, Optional<Nest.Reading> second) {
        return first.isPresent() && second.isPresent()
                ? Math.abs(first.get().value() - second.get().value())
                : 1;
    }

    private Optional<Nest.Reading> shifted(double shift) {
        if (Double.isInfinite(shift)) {
            return Optional.of(new Nest.Reading(latest.value() < 0.5 ? 1 : 0, 0));
        }
        return integrate(threshold + shift);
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
            watch.plan(evaluations + latestEvaluations * (1L << cascade.drawn()));
            Probability before = result;
            boolean finished = pass();
            result = result.error() <= before.error() ? result : before;
            if (!finished) {
                return;
            }
        }
    }

    private Optional<Nest.Reading> integrate(double at) {
        Optional<Nest.Reading> reading = nest.integrate(at, outside, tolerance);
        if (reading.isPresent()) {
            latestEvaluations = watch.counted() - evaluations;
            evaluations = watch.counted();
        }
        return reading;
    }

    private boolean pass() {
        Optional<Nest.Reading> reading = integrate(threshold);
        if (reading.isPresent()) {
            latest = reading.get();
            record();
            trace.add(new Step(
                    trace.size() + 1,
                    result.cdf(),
                    result.error(),
                    latestEvaluations,
                    evaluations,
                    watch.elapsedNanos(),
                    null));
        }
        return reading.isPresent();
    }

    private void record() {
        result = Probability.ofTail(latest.value(), outside, latest.error() + fixedError(latest.value()));
    }

    private double rounding(double tail) {
        return Mass.sharedRounding(DD.of(Math.min(tail, 0.5)))
                + (cascade.hasAbsoluteRounding()
                        ? 2 * Math.ulp(1.0) * cascade.risks().size()
                        : 0);
    }

    /** What no tolerance can mend. */
    private double fixedError(double tail) {
        return rounding(tail) + 2 * blur + cascade.rounding().lostMass();
    }
}
