package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where each quasi-simplex of a tile is cut: the corner b + h of its cube. Any cut within the box gives a true
 * decomposition, so a rule can only be slow, never wrong. For one thread.
 */
final class SplitRule {
    /** A cube that ends this far beyond the threshold, as a share of how far before it starts, gains too little. */
    private static final double LARGEST_OVERSHOOT = 0.9;

    /** By axis, the cuts of the last tile. */
    final double[][] cuts;

    /** By node, 1 if the vertices that differ from the near corner along two axes lie on the threshold. */
    final int[] onThreshold;

    private final RootQuasiSimplex region;
    private final boolean usesGradient;
    private final TileAggregate.Values ends;
    private final TileAggregate.Values atCut;
    private final double[][] inputs;
    private final double[][] cutInputs;
    private final ThresholdSide farCorner;
    private final int[] whole;
    private final boolean[] stuck;
    private final @Nullable NewtonRule newton;

    SplitRule(CornerPlans plans) {
        this.region = plans.region;
        this.usesGradient = plans.rule != Gaep.Rule.BISECTION;
        this.ends = plans.ends.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.atCut = plans.second.newValues(plans.width);
        this.cutInputs = plans.newInputs();
        this.cuts = Arrays.copyOfRange(cutInputs, region.dimension, 2 * region.dimension);
        this.onThreshold = new int[plans.width];
        this.farCorner = new ThresholdSide(region.ceiling, region.floor);
        this.whole = new int[plans.width];
        this.stuck = new boolean[plans.width];
        this.newton = plans.rule == Gaep.Rule.NEWTON ? new NewtonRule(plans) : null;
    }

    void cut(TileMath math, NodeBuffer nodes) {
        int count = nodes.size();
        int dimension = region.dimension;
        for (int column = 0; column < 2 * dimension; column++) {
            inputs[column] = nodes.column(column);
        }
        ends.run(math, inputs, count);
        double[] signs = region.signs(nodes);
        double[] atFarCorner = ends.output(0);
        for (int i = 0; i < count; i++) {
            whole[i] = farCorner.isOwn(signs[i], atFarCorner[i]);
        }
        Arrays.fill(stuck, 0, count, !usesGradient);
        if (usesGradient) {
            followGradient(math, signs, count);
        }
        for (int axis = 0; axis < dimension; axis++) {
            finish(axis, inputs[axis], inputs[dimension + axis], count);
        }
        if (newton != null) {
            newton.improve(math, nodes, whole, cuts, onThreshold);
        }
    }

    /** h_k = α·(s − φ(b))/∂_kφ(b), within the box. A node is stuck where that would not take it forward. */
    private void followGradient(TileMath math, double[] signs, int count) {
        int dimension = region.dimension;
        double alpha = 2.0 / (dimension + 1);
        double[] atFarCorner = ends.output(0);
        double[] values = ends.output(1);
        for (int axis = 0; axis < dimension; axis++) {
            double[] near = inputs[axis];
            double[] far = inputs[dimension + axis];
            double[] slopes = ends.output(2 + axis);
            double[] cut = cuts[axis];
            for (int i = 0; i < count; i++) {
                double x = near[i] + alpha * (region.threshold - values[i]) / Math.abs(slopes[i]);
                boolean forward = signs[i] * (x - near[i]) > 0;
                stuck[i] |= !forward;
                cut[i] = forward && signs[i] * (x - far[i]) < 0 ? x : far[i];
            }
        }
        // The paper's condition for convergence, node by node.
        atCut.run(math, cutInputs, count);
        double[] reached = atCut.output(0);
        for (int i = 0; i < count; i++) {
            stuck[i] |= !(signs[i] * (reached[i] - region.threshold)
                    <= LARGEST_OVERSHOOT * signs[i] * (region.threshold - values[i]));
            stuck[i] |= reached[i] == atFarCorner[i] && isAtFarCorner(i);
        }
    }

    /** Such a cube would be the whole box, and its mirror image the only child. */
    private boolean isAtFarCorner(int node) {
        for (int axis = 0; axis < region.dimension; axis++) {
            if (cuts[axis][node] != inputs[region.dimension + axis][node]) {
                return false;
            }
        }
        return true;
    }

    /** A box that lies wholly on its side of the threshold is its own cube. Nodes that are stuck are bisected. */
    private void finish(int axis, double[] near, double[] far, int count) {
        double[] cut = cuts[axis];
        boolean endless = region.isEndless(axis);
        for (int i = 0; i < count; i++) {
            if (stuck[i]) {
                cut[i] = endless ? region.splitEndless(axis, near[i], far[i]) : near[i] + 0.5 * (far[i] - near[i]);
            }
            cut[i] = ThresholdSide.select(whole[i], far[i], cut[i]);
        }
    }

    /** Whether a node of the last tile lies wholly on its side of the threshold. */
    boolean isWhole(int node) {
        return whole[node] == 1;
    }

    /** Whether it was bisected, for want of a gradient that leads anywhere. */
    boolean isStuck(int node) {
        return stuck[node];
    }
}
