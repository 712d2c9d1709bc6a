package org.aep4j.internal.method.inversion;

/**
 * One side's probability.
 *
 * @param error all of the error
 * @param curable the part of it that other nodes could remove
 */
record TailProbability(double value, double error, double curable, long evaluations) {
    /** All that is known is a bound. */
    static TailProbability atMost(double bound, long evaluations) {
        double half = Math.min(bound, 1) / 2;
        return new TailProbability(half, Math.max(half, Double.MIN_VALUE), half, evaluations);
    }

    /** The one with the smaller error, at the cost of both. */
    TailProbability orBetter(TailProbability other) {
        TailProbability best = other.error < error ? other : this;
        return new TailProbability(best.value, best.error, best.curable, evaluations + other.evaluations);
    }
}
