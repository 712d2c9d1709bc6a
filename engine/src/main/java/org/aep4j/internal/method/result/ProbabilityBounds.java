package org.aep4j.internal.method.result;

import org.aep4j.Accuracy;

/** Bounds on a probability, and an estimate between them. */
public record ProbabilityBounds(double lower, double estimate, double upper) {
    public static final ProbabilityBounds UNKNOWN = new ProbabilityBounds(0, 0.5, 1);

    /** Brings the bounds into [0, 1], and the estimate between them. */
    public static ProbabilityBounds of(double lower, double estimate, double upper) {
        double low = Math.min(Math.max(lower, 0), 1);
        double high = Math.min(Math.max(upper, low), 1);
        return new ProbabilityBounds(low, Math.min(Math.max(estimate, low), high), high);
    }

    public double gap() {
        return upper - lower;
    }

    /** The gap over the one that the accuracy allows, which is at most 1 once that is met. */
    public double excess(Accuracy accuracy) {
        return gap() == 0 ? 0 : gap() / accuracy.allowedError(lower, 1 - upper);
    }

    /** What both say together, with the estimate of the narrower. */
    public ProbabilityBounds intersect(ProbabilityBounds other) {
        return of(
                Math.max(lower, other.lower),
                gap() < other.gap() ? estimate : other.estimate,
                Math.min(upper, other.upper));
    }
}
