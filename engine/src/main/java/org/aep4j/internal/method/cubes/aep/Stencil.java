package org.aep4j.internal.method.cubes.aep;

import java.util.List;

/**
 * The corners of some boxes in a simplex, each listed once, with the integer weights that turn the joint cdf's values
 * there into a few signed masses. It depends on neither model nor threshold, and one serves every simplex. Immutable.
 */
final class Stencil {
    /** A block's values and their scratch array fit in the first-level cache, beside the table of terms. */
    static final int BLOCK_POINTS = 128;

    /** Some of the points. Rows are as in {@code Kernels}. */
    static final class Block {
        /** For each point in turn, the row of the table of terms that each axis takes. */
        final int[] termRows;

        /** For each mass, the rows of the block's values that it needs, and their weights. */
        final int[][] valueRows;

        final double[][] weights;

        Block(int[] termRows, int[][] valueRows, double[][] weights) {
            this.termRows = termRows;
            this.valueRows = valueRows;
            this.weights = weights;
        }
    }

    /** The distinct coordinates, in steps from the simplex's corner. They are the same along every axis. */
    final double[] offsets;

    final Block[] blocks;
    final int masses;
    final int points;

    Stencil(double[] offsets, List<Block> blocks, int masses, int points) {
        this.offsets = offsets;
        this.blocks = blocks.toArray(new Block[0]);
        this.masses = masses;
        this.points = points;
    }

    /** The sum of one mass's squared weights. */
    double squaredWeights(int mass) {
        double sum = 0;
        for (Block block : blocks) {
            for (double weight : block.weights[mass]) {
                sum += weight * weight;
            }
        }
        return sum;
    }
}
