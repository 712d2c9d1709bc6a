package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Whole numbers that are held as their logarithms, as the values of a discrete {@link Frailty} are. */
public final class WholeNumbers {
    /** Beyond exp(36), about 2^52, rounding to a whole number changes a double by a rounding at most. */
    public static final double LOG_WHOLE_FROM = 36;

    private WholeNumbers() {}

    /** From log x to log(⌊x⌋ + 1). If x is exponential, ⌊x⌋ + 1 is geometric. */
    public static void logNextAbove(TileMath math, double[] x, int count) {
        double[] whole = math.borrowCopy(x, count);
        math.exp(1, whole, count);
        for (int i = 0; i < count; i++) {
            whole[i] = Math.floor(whole[i]) + 1;
        }
        math.log(1, whole, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] > LOG_WHOLE_FROM ? x[i] : whole[i];
        }
        math.release(whole);
    }
}
