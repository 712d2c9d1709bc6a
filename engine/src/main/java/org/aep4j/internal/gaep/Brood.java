package org.aep4j.internal.gaep;

import java.util.Arrays;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.aggregate.TileAggregate;
import org.aep4j.internal.frontier.Tile;
import org.aep4j.internal.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds the children of a tile of quasi-simplexes that are not empty: one at each vertex of the cube but the near
 * corner, and the cube's mirror image, which takes back what the cube has on the wrong side. For one thread.
 */
final class Brood {
    /** How many children the last tile had. */
    int count;

    /** The largest distance of the aggregate from the threshold at their near corners: their share of D_n. */
    double residual;

    private final Region region;
    private final int dimension;
    private final TileAggregate.Values vertices;
    private final double[][] inputs;
    private final int[] cutAtNear;
    private final int[] cutAtFar;
    private final int[] chosen;
    private final double[] mirroredSigns;

    Brood(Plans plans) {
        this.region = plans.region;
        this.dimension = region.dimension;
        this.vertices = plans.vertices.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.cutAtNear = new int[plans.width];
        this.cutAtFar = new int[plans.width];
        this.chosen = new int[plans.width];
        this.mirroredSigns = new double[plans.width];
    }

    /** Counts the children of nodes that have just been cut, and appends them if there is a tile for them. */
    void find(TileMath math, Tile nodes, Cutter cutter, @Nullable Tile children) {
        int size = nodes.size();
        Arrays.fill(cutAtNear, 0, size, 0);
        Arrays.fill(cutAtFar, 0, size, 0);
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = nodes.column(axis);
            inputs[dimension + axis] = cutter.cuts[axis];
            mark(cutter.cuts[axis], nodes.column(axis), 1 << axis, cutAtNear, size);
            mark(cutter.cuts[axis], nodes.column(dimension + axis), 1 << axis, cutAtFar, size);
        }
        vertices.run(math, inputs, size);
        count = 0;
        residual = 0;
        double[] signs = region.signs(nodes);
        int all = (1 << dimension) - 1;
        for (int vertex = 1; vertex <= all; vertex++) {
            boolean mayBeOnThreshold = region.strict && Integer.bitCount(vertex) == 2;
            int found =
                    choose(vertex, all & ~vertex, vertex, signs, mayBeOnThreshold ? cutter.onThreshold : null, size);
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

    private void mirror(Tile nodes, Cutter cutter, @Nullable Tile children) {
        double[] signs = region.signs(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            mirroredSigns[i] = -signs[i];
        }
        int all = (1 << dimension) - 1;
        int found = choose(all, all, 0, mirroredSigns, null, nodes.size());
        if (children != null) {
            int target = children.extend(found);
            for (int axis = 0; axis < dimension; axis++) {
                children.gather(axis, target, cutter.cuts[axis], chosen, found);
                children.gather(dimension + axis, target, nodes.column(axis), chosen, found);
            }
            children.gather(2 * dimension, target, mirroredSigns, chosen, found);
        }
    }

    private static void mark(double[] cuts, double[] ends, int bit, int[] marks, int size) {
        for (int i = 0; i < size; i++) {
            marks[i] |= cuts[i] == ends[i] ? bit : 0;
        }
    }

    /** Lists the nodes whose child at a vertex has width along every axis, and starts on its own side of the threshold. */
    private int choose(int vertex, int nearAxes, int farAxes, double[] signs, boolean @Nullable [] empty, int size) {
        double[] values = vertices.output(vertex - 1);
        double floor = region.floor;
        double ceiling = region.ceiling;
        int found = 0;
        for (int i = 0; i < size; i++) {
            if (!(signs[i] > 0 ? values[i] > floor : values[i] <= ceiling)
                    && ((cutAtNear[i] & nearAxes) | (cutAtFar[i] & farAxes)) == 0
                    && (empty == null || !empty[i])) {
                chosen[found++] = i;
            }
        }
        double largest = residual;
        for (int j = 0; j < found; j++) {
            double distance = Math.abs(values[chosen[j]] - region.threshold);
            if (!(distance <= largest)) {
                largest = checked(distance, vertex, chosen[j]);
            }
        }
        residual = largest;
        count += found;
        return found;
    }

    private double checked(double distance, int vertex, int node) {
        if (Double.isNaN(distance)) {
            double[] corner = new double[dimension];
            Arrays.setAll(corner, axis -> inputs[axis + dimension * (vertex >> axis & 1)][node]);
            throw Problem.undefined(region.problem.aggregate(), region.point(corner));
        }
        return distance;
    }
}
