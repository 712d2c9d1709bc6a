package org.aep4j.internal.numerics;

import org.aep4j.Accuracy;
import org.apache.commons.numbers.core.DD;

/**
 * A probability and its complement, each rounded separately so that a small one keeps its digits, and the absolute
 * error of the smaller.
 */
public record Probability(double cdf, double survival, double error) {
    public static final Probability IMPOSSIBLE = new Probability(0, 1, 0);
    public static final Probability CERTAIN = new Probability(1, 0, 0);

    /** The whole of [0, 1]: what is known without any work. */
    public static final Probability UNKNOWN = new Probability(0.5, 0.5, 0.5);

    /** From a value of the cdf, clamped to [0, 1], which can only bring it nearer to the truth. */
    public static Probability of(DD cdf, double error) {
        DD clamped = clamp(cdf);
        return new Probability(
                Math.abs(clamped.doubleValue()),
                Math.abs(DD.ONE.subtract(clamped).doubleValue()),
                Math.min(error, 1));
    }

    /** From the survival probability if {@code upper}, and otherwise from the cdf. */
    public static Probability ofTail(double tail, boolean upper, double error) {
        return of(upper ? DD.ONE.subtract(tail) : DD.of(tail), error);
    }

    /** The nearest value in [0, 1]. */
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
