package org.aep4j.internal.numerics;

import org.aep4j.Accuracy;
import org.apache.commons.numbers.core.DD;

/** Both tails of a result, each rounded for itself, and the absolute error of the smaller. */
public record Probability(double cdf, double survival, double error) {
    public static final Probability IMPOSSIBLE = new Probability(0, 1, 0);
    public static final Probability CERTAIN = new Probability(1, 0, 0);

    /** What is known without any work. */
    public static final Probability UNKNOWN = new Probability(0.5, 0.5, 0.5);

    /** Rounds a value of the cdf into [0, 1], which can only bring it nearer to the truth. */
    public static Probability of(DD cdf, double error) {
        DD clamped = clamp(cdf);
        return new Probability(
                Math.abs(clamped.doubleValue()),
                Math.abs(DD.ONE.subtract(clamped).doubleValue()),
                Math.min(error, 1));
    }

    /** From one side's probability, computed for itself. */
    public static Probability ofTail(double tail, boolean upper, double error) {
        return of(upper ? DD.ONE.subtract(tail) : DD.of(tail), error);
    }

    public static DD clamp(DD value) {
        if (value.hi() < 0) {
            return DD.ZERO;
        }
        return DD.ONE.subtract(value).hi() < 0 ? DD.ONE : value;
    }

    public boolean meets(Accuracy accuracy) {
        return error <= accuracy.allowedError(cdf, survival);
    }
}
