package org.aep4j.internal.method.inversion;

/**
 * The probability of one tail, from a contour integral.
 *
 * @param error the whole absolute error
 * @param quadratureError the part of it from discretisation and truncation, which other nodes could remove
 */
record TailProbability(double value, double error, double quadratureError, long evaluations) {
    /** A probability of which only an upper bound is known. */
    static TailProbability atMost(double bound, long evaluations) {
        double half = Math.min(bound, 1) / 2;
        return new TailProbability(half, Math.max(half, Double.MIN_VALUE), half, evaluations);
    }

    /** The one with the smaller error, at the cost of both. */
    TailProbability orBetter(TailProbability other) {
        TailProbability best = other.error < error ? other : this;
        return new TailProbability(best.value, best.error, best.quadratureError, evaluations + other.evaluations);
    }
}
