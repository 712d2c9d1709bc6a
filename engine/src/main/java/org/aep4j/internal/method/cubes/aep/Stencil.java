package org.aep4j.internal.method.cubes.aep;

import java.util.List;

/**
 * A few signed masses within a simplex, each as a weighted sum Σ w_i·H(x_i) of the joint cdf H. The points x_i are the
 * distinct corners of the boxes in those masses, and the weights are integers, so a corner that boxes share is
 * evaluated once. Points are relative to the simplex, so one stencil serves every simplex, model and threshold.
 * Immutable.
 */
final class Stencil {
    /**
     * The most points in a block. Their values and a scratch array, 8 KB each, then fit in the L1 cache beside the
     * table of terms. Chosen, not fitted; affects only the cost.
     */
    static final int BLOCK_POINTS = 128;

    /**
     * The points that one call of the kernel evaluates. A row is one value for each lane, and is addressed by the index
     * of its first value.
     */
    static final class StencilBlock {
        /** At index point·d + axis, the row of that coordinate's term in the {@link StencilEvaluator}'s table. */
        final int[] termRows;

        /** By mass, the rows of the block's cdf values that have a weight in it. */
        final int[][] valueRows;

        /** By mass, the weights of those rows. */
        final double[][] weights;

        StencilBlock(int[] termRows, int[][] valueRows, double[][] weights) {
            this.termRows = termRows;
            this.valueRows = valueRows;
            this.weights = weights;
        }
    }

    /** The distinct coordinates, in steps from the simplex's corner. They are the same along every axis. */
    final double[] offsets;

    final StencilBlock[] blocks;

    /** The number of masses. */
    final int masses;

    /** The number of points in all the blocks, which is the evaluations for one simplex. */
    final int points;

    Stencil(double[] offsets, List<StencilBlock> blocks, int masses, int points) {
        this.offsets = offsets;
        this.blocks = blocks.toArray(new StencilBlock[0]);
        this.masses = masses;
        this.points = points;
    }

    /** The sum of one mass's squared weights. */
    double squaredWeights(int mass) {
        double sum = 0;
        for (StencilBlock block : blocks) {
            for (double weight : block.weights[mass]) {
                sum += weight * weight;
            }
        }
        return sum;
    }
}
