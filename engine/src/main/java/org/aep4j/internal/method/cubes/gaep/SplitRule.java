package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the split point b + h of each quasi-simplex of a tile, by the bisection rule, the gradient rule or
 * {@link NewtonRule}. The node's cube runs from its near corner b to that point. Any point of the node's box gives an
 * exact decomposition, so the rule affects only the rate of convergence. Not thread-safe.
 */
final class SplitRule {
    /**
     * The gradient rule gives way to bisection where (f(b + h) − s)/(s − f(b)) exceeds this. For a linear f that ratio
     * is (d − 1)/(d + 1), at most 7/9. Chosen, not fitted; affects only the rate of convergence.
     */
    private static final double LARGEST_OVERSHOOT = 0.9;

    /** By axis and node, the split points of the last tile. */
    final double[][] splitPoints;

    /** By node, 1 if Newton's rule put the cube's vertices 011, 101 and 110 on the threshold, and otherwise 0. */
    final int[] onThreshold;

    private final RootQuasiSimplex region;
    private final boolean usesGradient;
    private final TileAggregate.AggregateValues atCorners;
    private final TileAggregate.AggregateValues atSplitPoint;
    private final double[][] inputs;
    private final double[][] splitInputs;

    /** A quasi-simplex fills its box if its far corner is on its side of the threshold. */
    private final ThresholdSide farCornerSide;

    /** By node, 1 if the quasi-simplex fills its box, and otherwise 0. */
    private final int[] fillsBox;

    private final boolean[] bisected;
    private final @Nullable NewtonRule newton;

    SplitRule(CompiledCorners compiled) {
        this.region = compiled.region;
        this.usesGradient = compiled.rule != SplitRuleKind.BISECTION;
        this.atCorners = compiled.atBothCorners.newValues(compiled.width);
        this.inputs = compiled.newInputs();
        this.atSplitPoint = compiled.atSecondCorner.newValues(compiled.width);
        this.splitInputs = compiled.newInputs();
        this.splitPoints = Arrays.copyOfRange(splitInputs, region.dimension, 2 * region.dimension);
        this.onThreshold = new int[compiled.width];
        this.farCornerSide = new ThresholdSide(region.insideUpTo, region.outsideAbove);
        this.fillsBox = new int[compiled.width];
        this.bisected = new boolean[compiled.width];
        this.newton = compiled.rule == SplitRuleKind.NEWTON ? new NewtonRule(compiled) : null;
    }

    /** Fills {@link #splitPoints} and {@link #onThreshold} for a tile of nodes. */
    void split(TileMath math, NodeBuffer nodes) {
        int count = nodes.size();
        int dimension = region.dimension;
        for (int column = 0; column < 2 * dimension; column++) {
            inputs[column] = nodes.column(column);
        }
        atCorners.run(math, inputs, count);
        double[] signs = region.signs(nodes);
        double[] atFarCorner = atCorners.output(CompiledCorners.SECOND_VALUE);
        for (int i = 0; i < count; i++) {
            fillsBox[i] = farCornerSide.isOnSide(signs[i], atFarCorner[i]);
        }
        Arrays.fill(bisected, 0, count, !usesGradient);
        if (usesGradient) {
            applyGradientRule(math, signs, count);
        }
        for (int axis = 0; axis < dimension; axis++) {
            bisectOrFill(axis, inputs[axis], inputs[dimension + axis], count);
        }
        if (newton != null) {
            newton.improve(math, nodes, fillsBox, splitPoints, onThreshold);
        }
    }

    /**
     * The gradient rule: h_k = α·(s − f(b))/∂_k f(b) with α = 2/(d + 1), clamped to the box. It marks a node for
     * bisection where a step does not lead into the box, or where the cube would overshoot or be the whole box.
     */
    private void applyGradientRule(TileMath math, double[] signs, int count) {
        int dimension = region.dimension;
        double alpha = 2.0 / (dimension + 1);
        double[] atFarCorner = atCorners.output(CompiledCorners.SECOND_VALUE);
        double[] values = atCorners.output(CompiledCorners.FIRST_VALUE);
        for (int axis = 0; axis < dimension; axis++) {
            double[] near = inputs[axis];
            double[] far = inputs[dimension + axis];
            double[] partials = atCorners.output(CompiledCorners.FIRST_GRADIENT + axis);
            double[] splitPoint = splitPoints[axis];
            for (int i = 0; i < count; i++) {
                double x = near[i] + alpha * (region.threshold - values[i]) / Math.abs(partials[i]);
                boolean forward = signs[i] * (x - near[i]) > 0;
                bisected[i] |= !forward;
                splitPoint[i] = forward && signs[i] * (x - far[i]) < 0 ? x : far[i];
            }
        }
        // The paper's convergence proof needs |f − s| at the corners to contract. This checks it node by node.
        atSplitPoint.run(math, splitInputs, count);
        double[] splitValues = atSplitPoint.output(0);
        for (int i = 0; i < count; i++) {
            bisected[i] |= !(signs[i] * (splitValues[i] - region.threshold)
                    <= LARGEST_OVERSHOOT * signs[i] * (region.threshold - values[i]));
            bisected[i] |= splitValues[i] == atFarCorner[i] && isAtFarCorner(i);
        }
    }

    /**
     * Whether a node's split point is its far corner. Its only child would then be the reflected one, of the same size.
     */
    private boolean isAtFarCorner(int node) {
        for (int axis = 0; axis < region.dimension; axis++) {
            if (splitPoints[axis][node] != inputs[region.dimension + axis][node]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Sets the remaining split points along one axis: the far corner if the quasi-simplex fills its box, and else the
     * middle if the node is marked for bisection.
     */
    private void bisectOrFill(int axis, double[] near, double[] far, int count) {
        double[] splitPoint = splitPoints[axis];
        boolean truncated = region.isTruncated(axis);
        for (int i = 0; i < count; i++) {
            if (bisected[i]) {
                splitPoint[i] =
                        truncated ? region.splitTruncated(axis, near[i], far[i]) : near[i] + 0.5 * (far[i] - near[i]);
            }
            splitPoint[i] = ThresholdSide.select(fillsBox[i], far[i], splitPoint[i]);
        }
    }

    /** Whether a quasi-simplex of the last tile fills its box, and so is its own cube. */
    boolean fillsBox(int node) {
        return fillsBox[node] == 1;
    }

    /** Whether a node of the last tile was marked for bisection, by choice of rule or for want of a usable gradient. */
    boolean isBisected(int node) {
        return bisected[node];
    }
}
