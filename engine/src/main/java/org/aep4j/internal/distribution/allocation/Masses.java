package org.aep4j.internal.distribution.allocation;

import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/** The probabilities of a sum's tails and of intervals. */
final class Masses {
    /** A mass that is not yet resolved is tried again so many times. This and the next are chosen, for the cost. */
    private static final int MOST_ATTEMPTS = 4;

    /** Each attempt expects at least this share of the mass that the one before did. */
    private static final double LEAST_SHARE = 1e-3;

    private final ThresholdCache<CdfSample> samples;

    Masses(AggregateDistribution distribution) {
        this.samples = new ThresholdCache<>(
                (x, tolerance) -> distribution.probability(x, new Tolerance(tolerance, 0)), CdfSample::error);
    }

    CdfSample at(double x, double tolerance) {
        return samples.at(x, tolerance);
    }

    /** P[from < S ≤ to], with this absolute tolerance at each end. */
    ValueWithError between(double from, double to, double tolerance) {
        CdfSample low = at(from, tolerance);
        CdfSample high = at(to, tolerance);
        return new ValueWithError(Math.max(low.riseTo(high), 0), low.error() + high.error());
    }

    /** The same to a relative tolerance, from a guess at the mass. */
    ValueWithError relative(double from, double to, double guess, double tolerance) {
        double expected = guess;
        for (int attempt = 1; ; attempt++) {
            ValueWithError mass = between(from, to, tolerance * expected / 2);
            if (mass.error() <= tolerance * mass.value()
                    || mass.error() > tolerance * expected
                    || attempt == MOST_ATTEMPTS) {
                return mass;
            }
            expected = Math.max(mass.value() / 2, LEAST_SHARE * expected);
        }
    }
}
