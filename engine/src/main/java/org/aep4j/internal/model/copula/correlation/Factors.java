package org.aep4j.internal.model.copula.correlation;

import java.util.Arrays;

/**
 * A factor model of normal scores: Z_i = Σ_f a_if·F_f + s_i·ε_i, where all F and ε are independent standard normal
 * variables, and Σ_f a_if² + s_i² = 1. Immutable.
 */
public interface Factors {
    /** The number of factors, which may be 0. */
    int count();

    /** The a above. */
    double loading(int risk, int factor);

    /** The s above. It is 0 for a risk that the factors determine. */
    double residualSd(int risk);

    /** One of these risks whose residual is the least. */
    default int withLeastResidual(int[] risks) {
        return Arrays.stream(risks)
                .reduce((least, risk) -> residualSd(risk) < residualSd(least) ? risk : least)
                .orElse(0);
    }

    /** An entry of the Fisher information on the factors in these risks' scores: Σ_i a_if·a_ig/s_i². */
    default double information(int[] risks, int first, int second) {
        double sum = 0;
        for (int risk : risks) {
            sum += loading(risk, first) * loading(risk, second) / (residualSd(risk) * residualSd(risk));
        }
        return sum;
    }
}
