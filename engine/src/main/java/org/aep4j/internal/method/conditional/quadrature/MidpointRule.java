package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.Nullable;

/** One node, for a piece whose integrand is constant, or whose whole mass is within the tolerance. */
final class MidpointRule implements QuadratureRule {
    private final SmoothInterval piece;
    private final double tolerance;
    private final boolean exact;
    private int node;
    private double mean;
    private double error;

    MidpointRule(SmoothInterval piece, double tolerance, boolean exact) {
        this.piece = piece;
        this.tolerance = tolerance;
        this.exact = exact;
    }

    @Override
    public void request(QuadratureNodes nodes) {
        node = nodes.extend(piece, 1);
        nodes.levels[node] = piece.level(0.5);
        nodes.tolerances[node] = tolerance;
    }

    @Override
    public @Nullable QuadratureRule absorb(QuadratureNodes nodes) {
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
