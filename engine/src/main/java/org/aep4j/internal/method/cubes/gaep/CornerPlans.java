package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * The aggregate compiled at the corners that a rule needs. The inputs are two corners of a box, axis by axis, and then
 * the value of every risk that is constant. Immutable.
 */
final class CornerPlans {
    /** The registers of a long expression stay within this many values, in a narrower tile. */
    private static final int MOST_REGISTER_VALUES = 1 << 17;

    final RootQuasiSimplex region;
    final Gaep.Rule rule;

    /** The value at the second corner. */
    final TileAggregate.Plan second;

    /** The same; unless the rule is bisection, followed by the value and the slopes at the first. */
    final TileAggregate.Plan ends;

    /** The value at each vertex but the first corner, from vertex 1 on. Its bits say which axes take the second. */
    final TileAggregate.Plan vertices;

    /** The value at each vertex that differs from the first corner along one axis. */
    final TileAggregate.Plan edges;
    /** For Newton's rule, the value and two slopes at each of the vertices 011, 101 and 110. */
    final TileAggregate.Plan diagonals;

    /** The nodes in a tile. It does not depend on the memory budget, so nor do the bits. */
    final int width;

    CornerPlans(RootQuasiSimplex region, Gaep.Rule rule) {
        this.region = region;
        this.rule = rule;
        int all = (1 << region.dimension) - 1;
        int[] none = {};
        second = plan(new int[] {all}, none);
        ends = rule == Gaep.Rule.BISECTION ? second : plan(new int[] {all, 0}, none, region.risks);
        int[][] noSlopes = new int[all][0];
        vertices = plan(IntStream.rangeClosed(1, all).toArray(), noSlopes);
        edges = plan(
                IntStream.range(0, region.dimension).map(axis -> 1 << axis).toArray(), new int[region.dimension][0]);
        int[] risks = region.risks;
        diagonals = rule == Gaep.Rule.NEWTON
                ? plan(
                        new int[] {0b011, 0b101, 0b110},
                        new int[] {risks[0], risks[1]},
                        new int[] {risks[0], risks[2]},
                        new int[] {risks[1], risks[2]})
                : ends;
        int fitting = Math.min(MOST_REGISTER_VALUES / registers(), 2048 >> region.dimension);
        width = Math.min(Math.max(fitting / Kernels.LANES, 2) * Kernels.LANES, BoxMasses.CAPACITY);
    }

    private int registers() {
        return second.registers() + ends.registers() + vertices.registers() + diagonals.registers();
    }

    /** What one worker may come to hold at this depth. */
    long workerBytes(int levels) {
        long waiting = (long) levels * region.columns() * (1 << region.dimension);
        return (128 << 10) + (waiting + registers()) * width * Double.BYTES;
    }

    private TileAggregate.Plan plan(int[] vertexList, int[]... slopes) {
        int[][] points = new int[vertexList.length][region.problem.dimension()];
        for (int point = 0; point < points.length; point++) {
            Arrays.setAll(points[point], risk -> 2 * region.dimension + risk);
            for (int axis = 0; axis < region.dimension; axis++) {
                points[point][region.risks[axis]] = axis + region.dimension * (vertexList[point] >> axis & 1);
            }
        }
        return region.problem.aggregate().plan(points, slopes);
    }

    /** Inputs with the constants filled in, and the corners still to be set. */
    double[][] newInputs() {
        double[][] inputs = new double[2 * region.dimension + region.problem.dimension()][width];
        for (int risk = 0; risk < region.problem.dimension(); risk++) {
            Arrays.fill(
                    inputs[2 * region.dimension + risk], region.problem.joint().lowerEnd(risk));
        }
        return inputs;
    }
}
