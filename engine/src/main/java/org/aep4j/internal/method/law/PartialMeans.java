package org.aep4j.internal.method.law;

import java.util.Optional;
import org.aep4j.StopReason;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The partial means E[Y − c; tail] of the terms Y of a weighted sum S, for a centre c and the tail S > s or S ≤ s.
 * Euler contributions follow from those. An answer that misses its tolerance is still returned, with the larger error.
 * An instance serves one call and one thread.
 */
public interface PartialMeans {
    /** A function of the threshold, computed to an absolute tolerance. */
    interface OfThreshold {
        ValueWithError at(double threshold, double tolerance);
    }

    /** The term whose partial means cost most near a threshold. It is best left as the sum less the others. */
    Summand lastTerm(double threshold);

    /** Whether the last term's partial means cost about as much as the others'. */
    boolean takesLastTerm();

    /**
     * The partial mean. One that diverges is ±∞ with an error of 0, and one that may be undefined has an infinite
     * error.
     */
    ValueWithError inTail(Summand term, double centre, double threshold, boolean upper, double tolerance);

    /**
     * The partial mean at the thresholds of a range, less any constant. So it can be finite where the mean is not.
     *
     * @param finestTolerance the least that is likely to be asked for
     */
    OfThreshold upToConstant(
            Summand term, double centre, double from, double to, boolean upper, double finestTolerance);

    /** E[Y | S = x] at an atom of S, if there is a better way to it than a difference of partial means. */
    default Optional<ValueWithError> atAtom(Summand term, double x) {
        return Optional.empty();
    }

    /** Why an answer has missed its tolerance, if one has. */
    Optional<StopReason> stopReason();
}
