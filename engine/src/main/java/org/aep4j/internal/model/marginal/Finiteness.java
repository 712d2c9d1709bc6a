package org.aep4j.internal.model.marginal;

/** Whether an expectation is finite. */
public enum Finiteness {
    FINITE,
    INFINITE,
    /** Nothing but the cdf is known, and no finite number of its values can decide. */
    UNKNOWN;

    /** For a moment in a tail that falls as |x|^−tailIndex. At the index itself it diverges logarithmically. */
    static Finiteness ofPowerTail(double order, double tailIndex) {
        return order < tailIndex ? FINITE : INFINITE;
    }

    /** For the sum of two non-negative expectations. */
    public Finiteness plus(Finiteness other) {
        return this == INFINITE || other == FINITE ? this : other;
    }
}
