package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Standard exponential values from uniform levels. */
final class ExponentialVariates {
    private static final double LEAST = 1e-300;
    private static final double GREATEST = 708;

    private ExponentialVariates() {}

    /** −log of each folded level, in a borrowed array. It is positive and finite. */
    static double[] of(TileMath math, double[] levels, int count) {
        double[] exponents = math.borrowCopy(levels, count);
        math.logProbability(exponents, count);
        for (int i = 0; i < count; i++) {
            exponents[i] = Math.min(Math.max(-exponents[i], LEAST), GREATEST);
        }
        return exponents;
    }
}
