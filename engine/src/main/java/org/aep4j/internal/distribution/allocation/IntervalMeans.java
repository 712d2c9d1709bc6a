package org.aep4j.internal.distribution.allocation;

import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * One term's mean, given that the sum lies in an interval: a difference of its partial means over the interval's mass.
 */
final class IntervalMeans {
    /** A mass must be this many times its error to divide by. Chosen; below it a mean counts as unknown. */
    private static final double LEAST_SIGNAL = 4;

    private final ScaledTerm term;
    private final ThresholdCache<ValueWithError> partialMeans;
    private final boolean upper;
    private final Masses masses;

    /** As {@link ScaledTerm#valueOfMass}, for the latest mean. It sets the next mass's tolerance. */
    private double valueOfMass;

    /** @param partialMean about the term's centre, in the upper tail if {@code upper} */
    IntervalMeans(ScaledTerm term, PartialMeans.OfThreshold partialMean, boolean upper, Masses masses) {
        this.term = term;
        this.partialMeans = new ThresholdCache<>(partialMean::at, ValueWithError::error);
        this.upper = upper;
        this.masses = masses;
        this.valueOfMass = term.scale() / 2;
    }

    /** E[Y | from < S ≤ to], to an absolute tolerance. */
    ValueWithError between(double from, double to, double massGuess, double tolerance) {
        double expected = valueOfMass;
        ValueWithError mean = once(from, to, massGuess, tolerance);
        return mean.error() > tolerance && valueOfMass > expected ? once(from, to, massGuess, tolerance) : mean;
    }

    private ValueWithError once(double from, double to, double massGuess, double tolerance) {
        ValueWithError mass =
                masses.relative(from, to, massGuess, Math.min(tolerance / valueOfMass, 1 / LEAST_SIGNAL) / 2);
        if (!(mass.value() > LEAST_SIGNAL * mass.error())) {
            return Contributions.UNKNOWN_PART;
        }
        ValueWithError low = partialMeans.at(from, tolerance * mass.value() / 4);
        ValueWithError high = partialMeans.at(to, tolerance * mass.value() / 4);
        double offset = (upper ? low.value() - high.value() : high.value() - low.value()) / mass.value();
        if (!Double.isFinite(offset)) {
            return Contributions.UNKNOWN_PART;
        }
        valueOfMass = term.valueOfMass(offset);
        double error = low.error() + high.error() + valueOfMass * mass.error();
        double mean = term.centre() + offset;
        return new ValueWithError(mean, error / (mass.value() - mass.error()) + Math.ulp(mean));
    }

    /** Computes a threshold that many intervals share, ahead of the tighter tolerances that they will need. */
    void prepare(double x, double massGuess, double tolerance) {
        masses.at(x, tolerance / valueOfMass * massGuess / 4);
        partialMeans.at(x, tolerance * massGuess / 4);
    }
}
