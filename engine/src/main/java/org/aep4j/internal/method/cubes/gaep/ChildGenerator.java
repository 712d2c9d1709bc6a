package org.aep4j.internal.method.cubes.gaep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds the children of a tile of quasi-simplexes that are not empty: one at each vertex of the cube but the near
 * corner, and the cube's mirror image, which takes back what the cube has on the wrong side. For one thread.
 */
final class ChildGenerator {
    /** How many children the last tile had. */
    int count;

    /** The largest distance of the aggregate from the threshold at their near corners: their share of D_n. */
    double residual;

    private final RootQuasiSimplex region;
    private final int dimension;
    private final TileAggregate.Values vertices;
    private final double[][] inputs;
    private final ThresholdSide nearCorner;

    /** Bits for the axes along which the cut is at the near corner, then those at the far one, then one for a tie. */
    private final int[] obstacles;

    private final int[] chosen;
    private final double[] mirroredSigns;
    private @Nullable IntArrayList parents;

    ChildGenerator(CornerPlans plans) {
        this.region = plans.region;
        this.dimension = region.dimension;
        this.vertices = plans.vertices.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.nearCorner = new ThresholdSide(region.floor, region.ceiling);
        this.obstacles = new int[plans.width];
        this.chosen = new int[plans.width];
        this.mirroredSigns = new double[plans.width];
    }

    /** As {@link #find}. Returns the parent of each child, in an array that lasts until the next call. */
    int[] findWithParents(TileMath math, NodeBuffer nodes, SplitRule cutter, NodeBuffer children) {
        IntArrayList found = parents == null ? new IntArrayList() : parents;
        found.clear();
        parents = found;
        find(math, nodes, cutter, children);
        return found.elements();
    }

    /** Counts the children of nodes that have just been cut, and appends them if there is a tile for them. */
    void find(TileMath math, NodeBuffer nodes, SplitRule cutter, @Nullable NodeBuffer children) {
        int size = nodes.size();
        int tie = 1 << (2 * dimension);
        for (int i = 0; i < size; i++) {
            obstacles[i] = cutter.onThreshold[i] * tie;
        }
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = nodes.column(axis);
            inputs[dimension + axis] = cutter.cuts[axis];
            mark(axis, cutter.cuts[axis], nodes.column(axis), nodes.column(dimension + axis), size);
        }
        vertices.run(math, inputs, size);
        count = 0;
        residual = 0;
        double[] signs = region.signs(nodes);
        int all = (1 << dimension) - 1;
        for (int vertex = 1; vertex <= all; vertex++) {
            int emptyIf =
                    (all & ~vertex) | vertex << dimension | (region.strict && Integer.bitCount(vertex) == 2 ? tie : 0);
            int found = choose(vertex, emptyIf, signs, size);
            if (children != null && found > 0) {
                int target = children.extend(found);
                for (int axis = 0; axis < dimension; axis++) {
                    boolean beyondCut = (vertex >> axis & 1) == 1;
                    children.gather(axis, target, beyondCut ? cutter.cuts[axis] : nodes.column(axis), chosen, found);
                    children.gather(
                            dimension + axis,
                            target,
                            beyondCut ? nodes.column(dimension + axis) : cutter.cuts[axis],
                            chosen,
                            found);
                }
                children.gather(2 * dimension, target, signs, chosen, found);
            }
        }
        mirror(nodes, cutter, children);
    }

    private void mirror(NodeBuffer nodes, SplitRule cutter, @Nullable NodeBuffer children) {
        double[] signs = region.signs(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            mirroredSigns[i] = -signs[i];
        }
        int all = (1 << dimension) - 1;
        int found = choose(all, all, mirroredSigns, nodes.size());
        if (children != null) {
            int target = children.extend(found);
            for (int axis = 0; axis < dimension; axis++) {
                children.gather(axis, target, cutter.cuts[axis], chosen, found);
                children.gather(dimension + axis, target, nodes.column(axis), chosen, found);
            }
            children.gather(2 * dimension, target, mirroredSigns, chosen, found);
        }
    }

    private void mark(int axis, double[] cuts, double[] near, double[] far, int size) {
        for (int i = 0; i < size; i++) {
            obstacles[i] |=
                    (ThresholdSide.isSame(cuts[i], near[i]) | ThresholdSide.isSame(cuts[i], far[i]) << dimension)
                            << axis;
        }
    }

    /** Lists the nodes whose child at a vertex meets none of these obstacles, and starts on its own side. */
    private int choose(int vertex, int emptyIf, double[] signs, int size) {
        double[] values = vertices.output(vertex - 1);
        int found = 0;
        for (int i = 0; i < size; i++) {
            int hasWidth = ((obstacles[i] & emptyIf) - 1) >>> 31;
            if (Double.isNaN(values[i]) && hasWidth == 1) {
                throw undefined(vertex, i);
            }
            chosen[found] = i;
            found += hasWidth & nearCorner.isOwn(signs[i], values[i]);
        }
        for (int j = 0; j < found; j++) {
            double distance = Math.abs(values[chosen[j]] - region.threshold);
            if (distance > residual) {
                residual = distance;
            }
        }
        if (parents != null) {
            parents.addElements(parents.size(), chosen, 0, found);
        }
        count += found;
        return found;
    }

    private InvalidInputException undefined(int vertex, int node) {
        double[] corner = new double[dimension];
        Arrays.setAll(corner, axis -> inputs[axis + dimension * (vertex >> axis & 1)][node]);
        return AggregationProblem.undefined(region.problem.aggregate(), region.point(corner));
    }
}
