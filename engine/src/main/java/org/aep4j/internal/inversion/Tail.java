package org.aep4j.internal.inversion;

/**
 * One side's probability.
 *
 * @param error all of the error
 * @param curable the part of it that other nodes could remove
 */
record Tail(double value, double error, double curable, long evaluations) {
    /** All that is known is a bound. */
    static Tail atMost(double bound, long evaluations) {
        double half = Math.min(bound, 1) / 2;
        return new Tail(half, Math.max(half, Double.MIN_VALUE), half, evaluations);
    }

    /** The one with the smaller error, at the cost of both. */
    Tail orBetter(Tail other) {
        Tail best = other.error < error ? other : this;
        return new Tail(best.value, best.error, best.curable, evaluations + other.evaluations);
    }
}
