package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * The aggregate f, compiled for each set of a box's vertices at which GAEP evaluates it. Immutable.
 *
 * <p>All take the same inputs: the d coordinates of a first corner, the d of the opposite second corner, and then a
 * value for each risk, which is read if the risk is constant. A vertex is a bit mask of the axes along which it takes
 * the second corner's coordinate.
 */
final class CompiledCorners {
    /**
     * The most values in the registers of the compiled aggregates, 1 MB. A long expression gets a narrower tile.
     * Chosen, not fitted; affects only the cost.
     */
    private static final int MOST_REGISTER_VALUES = 1 << 17;

    /**
     * The most cube corners in a tile, unless that leaves fewer than two nodes a lane. Chosen, not fitted; affects only
     * the cost.
     */
    private static final int MOST_CORNERS = 2048;

    /** A worker's memory apart from nodes and registers. A rough figure; affects only the number of workers. */
    private static final int FIXED_WORKER_BYTES = 128 << 10;

    /** The output of {@link #atBothCorners} that is f at the second corner. */
    static final int SECOND_VALUE = 0;

    /** The output that is f at the first corner. */
    static final int FIRST_VALUE = 1;

    /** The output that is the partial derivative along axis 0 at the first corner. The other axes follow. */
    static final int FIRST_GRADIENT = 2;

    final RootQuasiSimplex region;
    final SplitRuleKind rule;

    /** f at the second corner. */
    final TileAggregate.AggregatePlan atSecondCorner;

    /** f at the second corner and, unless the rule is bisection, f and its gradient at the first. */
    final TileAggregate.AggregatePlan atBothCorners;

    /** f at every vertex but the first corner. Vertex v is output v − 1. */
    final TileAggregate.AggregatePlan atVertices;

    /** By axis, f at the vertex that differs from the first corner along that axis alone. */
    final TileAggregate.AggregatePlan atAdjacentVertices;

    /**
     * For Newton's rule: at each of the vertices 011, 101 and 110, f and its partial derivatives along the vertex's two
     * axes.
     */
    final TileAggregate.AggregatePlan atNewtonVertices;

    /** The most nodes in a tile. It does not depend on the memory budget, so neither do the bits of a result. */
    final int width;

    CompiledCorners(RootQuasiSimplex region, SplitRuleKind rule) {
        this.region = region;
        this.rule = rule;
        int all = (1 << region.dimension) - 1;
        int[] none = {};
        atSecondCorner = compile(new int[] {all}, none);
        atBothCorners =
                rule == SplitRuleKind.BISECTION ? atSecondCorner : compile(new int[] {all, 0}, none, region.risks);
        int[][] noPartials = new int[all][0];
        atVertices = compile(IntStream.rangeClosed(1, all).toArray(), noPartials);
        atAdjacentVertices = compile(
                IntStream.range(0, region.dimension).map(axis -> 1 << axis).toArray(), new int[region.dimension][0]);
        int[] risks = region.risks;
        atNewtonVertices = rule == SplitRuleKind.NEWTON
                ? compile(
                        new int[] {0b011, 0b101, 0b110},
                        new int[] {risks[0], risks[1]},
                        new int[] {risks[0], risks[2]},
                        new int[] {risks[1], risks[2]})
                : atBothCorners;
        int fitting = Math.min(MOST_REGISTER_VALUES / registers(), MOST_CORNERS >> region.dimension);
        width = Math.min(Math.max(fitting / Kernels.LANES, 2) * Kernels.LANES, BoxMasses.CAPACITY);
    }

    private int registers() {
        return atSecondCorner.registers()
                + atBothCorners.registers()
                + atVertices.registers()
                + atNewtonVertices.registers();
    }

    /** An estimate of one worker's memory for a traversal of this many levels. */
    long workerBytes(int levels) {
        long waiting = (long) levels * region.columns() * (1 << region.dimension);
        return FIXED_WORKER_BYTES + (waiting + registers()) * width * Double.BYTES;
    }

    /**
     * Compiles f at some vertices.
     *
     * @param partials by vertex, the risks by which f is also differentiated there
     */
    private TileAggregate.AggregatePlan compile(int[] vertices, int[]... partials) {
        int[][] points = new int[vertices.length][region.problem.dimension()];
        for (int point = 0; point < points.length; point++) {
            Arrays.setAll(points[point], risk -> 2 * region.dimension + risk);
            for (int axis = 0; axis < region.dimension; axis++) {
                points[point][region.risks[axis]] = axis + region.dimension * (vertices[point] >> axis & 1);
            }
        }
        return region.problem.aggregate().plan(points, partials);
    }

    /** A new array of inputs, by input and node, with the constant risks filled in. The caller sets the corners. */
    double[][] newInputs() {
        double[][] inputs = new double[2 * region.dimension + region.problem.dimension()][width];
        for (int risk = 0; risk < region.problem.dimension(); risk++) {
            Arrays.fill(
                    inputs[2 * region.dimension + risk], region.problem.joint().lowerEnd(risk));
        }
        return inputs;
    }
}
