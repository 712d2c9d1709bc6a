package org.aep4j.internal.method.convolution.latent;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of an iterated rule. It fixes the coordinates of the first few axes, and holds the integral over the rest. A
 * <em>leaf</em> fixes all, and holds the integrand. The root fixes none.
 */
final class RuleNode {
    private static final double[] NONE = {};

    final @Nullable RuleNode parent;
    /** How many coordinates it fixes. */
    final int depth;

    final double coordinate;
    final double density;
    /** By component of the integrand. */
    final double[] values;

    final double[] errors;

    /** The rule along the next axis. A leaf has none. */
    @Nullable
    AxisRule rule;
    /** The parts of that rule's own error. */
    List<ErrorTerm> terms = List.of();
    /** The errors that come from that rule's nodes. */
    double[] inheritedErrors = NONE;
    /** The weight in its parent's rule, with the density. */
    double weight = 1;
    /** The mass by which its parent's rule may multiply an error of its values. It is at least the weight. */
    double influence = 1;
    /** A bound on that in any later round, when an interval beside it may be judged by its values alone. */
    double greatestInfluence = 1;
    /** A leaf's place in the order of evaluation. */
    int index = -1;
    /** How many leaves it has, or is. */
    int leaves = 1;
    /** Whether the values are yet to be computed, or computed again. */
    boolean stale = true;

    RuleNode(int components) {
        this(null, 0, 1, components);
    }

    private RuleNode(@Nullable RuleNode parent, double coordinate, double density, int components) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.coordinate = coordinate;
        this.density = density;
        this.values = new double[components];
        this.errors = new double[components];
    }

    RuleNode child(LatentAxis axis, double x) {
        return new RuleNode(this, x, axis.density(x), values.length);
    }

    /** Marks it and its ancestors as stale. */
    void invalidate() {
        for (RuleNode node = this; node != null; node = node.parent) {
            node.stale = true;
        }
    }

    /** The squared distance of its coordinates from 0. */
    double squaredRadius() {
        return parent == null ? 0 : coordinate * coordinate + parent.squaredRadius();
    }

    /** Adds the weights of its leaves, times a factor, at their indexes. */
    void addWeights(double factor, double[] weights) {
        if (rule == null) {
            weights[index] += factor;
            return;
        }
        for (RuleNode node : rule.nodes()) {
            node.addWeights(factor * node.weight, weights);
        }
    }
}
