package org.aep4j;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The Gaussian and t copulas with one positive correlation, as trapezoid sums over the common factor and the scale. */
final class OneFactor {
    private static final double STEP = 0.05;

    private OneFactor() {}

    private static double normal(double z) {
        return Erfc.value(-z / Math.sqrt(2)) / 2;
    }

    /** For a probability above a half. */
    private static double quantile(DoubleUnaryOperator cdf, double probability) {
        double low = 0;
        double high = 1e3;
        for (int step = 0; step < 100; step++) {
            double middle = (low + high) / 2;
            boolean below = cdf.applyAsDouble(middle) < probability;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return high;
    }

    private static double below(double rho, double[] scores, double scale) {
        double sum = 0;
        for (int node = -180; node <= 180; node++) {
            double factor = node * STEP;
            double term = STEP * Math.exp(-factor * factor / 2) / Math.sqrt(2 * Math.PI);
            for (double score : scores) {
                term *= normal((scale * score - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho));
            }
            sum += term;
        }
        return sum;
    }

    static Copula gaussian(double rho) {
        return u -> below(
                rho, Arrays.stream(u).map(p -> quantile(OneFactor::normal, p)).toArray(), 1);
    }

    /** Half the chi-square is gamma, and its logarithm is integrated over. */
    static Copula student(double rho, double df) {
        DoubleUnaryOperator cdf = t -> 1 - RegularizedBeta.value(df / (df + t * t), df / 2, 0.5) / 2;
        return u -> {
            double[] scores = Arrays.stream(u).map(p -> quantile(cdf, p)).toArray();
            double sum = 0;
            for (double log = -50; log < 5; log += 0.125) {
                double density = Math.exp(df / 2 * log - Math.exp(log) - LogGamma.value(df / 2));
                sum += 0.125 * density * below(rho, scores, Math.sqrt(2 * Math.exp(log) / df));
            }
            return sum;
        };
    }
}
