package org.aep4j.internal.method.inversion;

import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Takes thresholds through contours, and tries other paths where the first is not good enough. One for each thread. */
final class ContourWorker {
    private static final int MOST_HALVINGS = 3;

    /** Up to this relative change in a tail, the first order describes what the reduction's rounding does to it. */
    private static final double LINEAR_SLACK = 0.01;

    final TileMath math;
    private final QuadraticForm form;
    private final SaddlePointSearch saddles;
    private final Options options;
    private final Accuracy accuracy;
    private final CallMonitor monitor;
    private long evaluationsLeft;

    ContourWorker(QuadraticForm form, TileMath math, Options options, CallMonitor monitor) {
        this.form = form;
        this.math = math;
        this.saddles = new SaddlePointSearch(form, math);
        this.options = options;
        this.accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
        this.monitor = monitor;
    }

    Outcome cdf(double threshold) {
        Optional<Probability> settled = form.settled(threshold);
        if (settled.isPresent()) {
            return Outcome.settled(settled.get(), 0, options);
        }
        long allowed = options.maxEvaluations().orElse(Long.MAX_VALUE);
        evaluationsLeft = allowed;
        double scaled = form.scaled(threshold);
        boolean upper = form.aboveMean(scaled) > 0;
        Probability best = side(scaled, upper);
        // With little df, most of the mass can be on the far side of a threshold that is short of the mean.
        if (!best.meets(accuracy) && (upper ? best.survival() : best.cdf()) > 0.5) {
            Probability other = side(scaled, !upper);
            best = other.error() < best.error() ? other : best;
        }
        long evaluations = allowed - evaluationsLeft;
        monitor.count(evaluations);
        return Outcome.settled(form.isLost(threshold) ? widenedToZero(best) : best, evaluations, options);
    }

    /** For a threshold that lies somewhere between 0 and the one that was computed. */
    private Probability widenedToZero(Probability value) {
        Probability atZero = cdf(0).value();
        double between =
                Math.abs(value.cdf() < 0.5 ? value.cdf() - atZero.cdf() : value.survival() - atZero.survival());
        return new Probability(value.cdf(), value.survival(), Math.min(value.error() + between + atZero.error(), 1));
    }

    private Probability side(double threshold, boolean upper) {
        if (isOutside(threshold, upper)) {
            return blurred(0, threshold, upper, form.vertexNoise());
        }
        if (saddles.underflows(threshold, upper)) {
            return Probability.ofTail(0, upper, Double.MIN_VALUE);
        }
        Contour contour = saddles.contour(threshold, upper);
        if (contour.logBound(threshold) + contour.relativeSlack() < Contour.UNDERFLOW) {
            return Probability.ofTail(0, upper, Double.MIN_VALUE);
        }
        TailProbability tail = tail(contour, threshold);
        return contour.relativeSlack() > LINEAR_SLACK
                ? blurred(tail.value(), threshold, upper, form.slack(0, 1, 0))
                : Probability.ofTail(tail.value(), upper, tail.error());
    }

    private boolean isOutside(double threshold, boolean upper) {
        double gap = form.vertex().subtract(threshold).doubleValue();
        return (upper ? gap <= 0 : gap >= 0) && form.isBounded(upper);
    }

    /** A threshold within rounding of where the mass ends: the truth is between 0 and the tail a little farther in. */
    private Probability blurred(double value, double threshold, boolean upper, double leastSlack) {
        for (double move = 2 * (leastSlack + Math.ulp(threshold)); ; move *= 4) {
            double inward = threshold + (upper ? -move : move);
            if (!Double.isFinite(inward) || (form.aboveMean(inward) > 0) != upper) {
                return Probability.ofTail(value, upper, 1);
            }
            Contour contour = saddles.contour(inward, upper);
            if (2 * contour.slack() <= move) {
                TailProbability most = tail(contour, inward);
                return Probability.ofTail(value, upper, Math.max(value, most.value() + most.error()));
            }
        }
    }

    private TailProbability tail(Contour contour, double threshold) {
        if (contour.logBound(threshold) < Contour.UNDERFLOW) {
            return TailProbability.atMost(0, 0);
        }
        boolean right = contour.suggestsRight(threshold);
        TailProbability best = contour.integrate(threshold, right, 0, evaluationsLeft);
        for (int attempt = 1; attempt < 2 * (MOST_HALVINGS + 1) && isWorthRetrying(best); attempt++) {
            right = !right;
            best = best.orBetter(
                    contour.integrate(threshold, right, attempt / 2, evaluationsLeft - best.evaluations()));
        }
        evaluationsLeft -= best.evaluations();
        return best;
    }

    private boolean isWorthRetrying(TailProbability tail) {
        return tail.error() > accuracy.allowedError(tail.value(), 1 - tail.value())
                && tail.curable() > tail.error() / 4
                && tail.evaluations() < evaluationsLeft
                && !monitor.isOutOfTime();
    }
}
