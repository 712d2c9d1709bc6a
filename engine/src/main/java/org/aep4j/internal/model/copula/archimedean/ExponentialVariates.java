package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Standard exponential variates from folded uniforms. */
public final class ExponentialVariates {
    /** A floor on a variate, which a root finder divides by. */
    private static final double LEAST = 1e-300;
    /** A cap on a variate: exp(−708) is about the least normal double. */
    private static final double GREATEST = 708;

    private ExponentialVariates() {}

    /** −log u of each uniform, in a borrowed array. It is positive and finite. */
    public static double[] of(TileMath math, double[] uniforms, int count) {
        double[] exponents = math.borrowCopy(uniforms, count);
        math.logProbability(exponents, count);
        for (int i = 0; i < count; i++) {
            exponents[i] = Math.min(Math.max(-exponents[i], LEAST), GREATEST);
        }
        return exponents;
    }

    /** Replaces each folded uniform with the logarithm of its standard exponential quantile, log(−log(1 − u)). */
    public static void logQuantile(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.log(-1, u, count);
    }
}
