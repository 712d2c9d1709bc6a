package org.aep4j.internal.method.law;

/**
 * An estimate of the quantile at a probability p.
 *
 * @param error a bound on its distance from the true quantile
 * @param cdfDeviation a bound on |F(x) − p| for x between the two; 1 always holds. With the error, it bounds the effect
 *     on the expected shortfall
 */
public record QuantileEstimate(double value, double error, double cdfDeviation) {
    public static QuantileEstimate exact(double value) {
        return new QuantileEstimate(value, 0, 0);
    }
}
