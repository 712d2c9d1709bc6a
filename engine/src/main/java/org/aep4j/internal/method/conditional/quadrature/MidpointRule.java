package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.Nullable;

/**
 * The midpoint rule, for an interval whose integrand is constant, or whose whole mass is within the tolerance. In the
 * second case the error is the worst that an integrand in [0, 1] allows.
 */
final class MidpointRule implements QuadratureRule {
    private final SmoothInterval interval;
    private final double tolerance;
    private final boolean exact;
    private int node;
    private double mean;
    private double error;

    /**
     * @param exact whether the integrand is constant
     */
    MidpointRule(SmoothInterval interval, double tolerance, boolean exact) {
        this.interval = interval;
        this.tolerance = tolerance;
        this.exact = exact;
    }

    @Override
    public void request(QuadratureNodes nodes) {
        node = nodes.append(interval, 1);
        nodes.uniforms[node] = interval.uniform(0.5);
        nodes.tolerances[node] = tolerance;
    }

    @Override
    public @Nullable QuadratureRule accumulate(QuadratureNodes nodes) {
        mean = nodes.values[node];
        error = exact ? nodes.errors[node] : Math.max(mean, 1 - mean);
        return null;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double error() {
        return error;
    }
}
