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
 * Generates the non-empty children of a tile of quasi-simplexes (Theorem 4.2 of the GAEP paper). A node has a child of
 * its own sign at each vertex of its cube but the near corner. It has one more, the reflected child, of the opposite
 * sign: the cube seen from the split point, which subtracts the part of the cube across the threshold. Not thread-safe.
 */
final class ChildGenerator {
    /** The number of children of the last tile. */
    int count;

    /** The largest |f(b) − s| over the near corners b of those children. Over a level, this is the paper's D_n. */
    double residual;

    private final RootQuasiSimplex region;
    private final int dimension;
    private final TileAggregate.AggregateValues atVertices;
    private final double[][] inputs;

    /** A child is empty unless its near corner is on its side of the threshold. */
    private final ThresholdSide nearCornerSide;

    /**
     * By node, flags that make some children empty. Bit k: the split point is at the near corner along axis k. Bit d +
     * k: it is at the far corner. Bit 2d: see {@link SplitRule#onThreshold}.
     */
    private final int[] degeneracies;

    /** The nodes that {@link #selectParents} found last. */
    private final int[] selected;

    private final double[] reflectedSigns;

    /** By child, its parent's index in the tile. Null until {@link #generateWithParents} is first called. */
    private @Nullable IntArrayList parents;

    ChildGenerator(CompiledCorners compiled) {
        this.region = compiled.region;
        this.dimension = region.dimension;
        this.atVertices = compiled.atVertices.newValues(compiled.width);
        this.inputs = compiled.newInputs();
        this.nearCornerSide = new ThresholdSide(region.outsideAbove, region.insideUpTo);
        this.degeneracies = new int[compiled.width];
        this.selected = new int[compiled.width];
        this.reflectedSigns = new double[compiled.width];
    }

    /** As {@link #generate}, and returns the index of each child's parent. The array is valid until the next call. */
    int[] generateWithParents(TileMath math, NodeBuffer nodes, SplitRule splitRule, NodeBuffer children) {
        IntArrayList found = parents == null ? new IntArrayList() : parents;
        found.clear();
        parents = found;
        generate(math, nodes, splitRule, children);
        return found.elements();
    }

    /**
     * Counts the children of the nodes that the rule has just split, and appends them to {@code children} unless that
     * is null.
     */
    void generate(TileMath math, NodeBuffer nodes, SplitRule splitRule, @Nullable NodeBuffer children) {
        int size = nodes.size();
        int onThresholdFlag = 1 << (2 * dimension);
        for (int i = 0; i < size; i++) {
            degeneracies[i] = splitRule.onThreshold[i] * onThresholdFlag;
        }
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = nodes.column(axis);
            inputs[dimension + axis] = splitRule.splitPoints[axis];
            flagDegenerateSides(
                    axis, splitRule.splitPoints[axis], nodes.column(axis), nodes.column(dimension + axis), size);
        }
        atVertices.run(math, inputs, size);
        count = 0;
        residual = 0;
        double[] signs = region.signs(nodes);
        int all = (1 << dimension) - 1;
        for (int vertex = 1; vertex <= all; vertex++) {
            int emptyIf = (all & ~vertex)
                    | vertex << dimension
                    | (region.strictlyIncreasing && Integer.bitCount(vertex) == 2 ? onThresholdFlag : 0);
            int found = selectParents(vertex, emptyIf, signs, size);
            if (children != null && found > 0) {
                int target = children.extend(found);
                for (int axis = 0; axis < dimension; axis++) {
                    boolean beyondSplit = (vertex >> axis & 1) == 1;
                    children.gather(
                            axis,
                            target,
                            beyondSplit ? splitRule.splitPoints[axis] : nodes.column(axis),
                            selected,
                            found);
                    children.gather(
                            dimension + axis,
                            target,
                            beyondSplit ? nodes.column(dimension + axis) : splitRule.splitPoints[axis],
                            selected,
                            found);
                }
                children.gather(2 * dimension, target, signs, selected, found);
            }
        }
        generateReflected(nodes, splitRule, children);
    }

    /** Generates the reflected children. */
    private void generateReflected(NodeBuffer nodes, SplitRule splitRule, @Nullable NodeBuffer children) {
        double[] signs = region.signs(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            reflectedSigns[i] = -signs[i];
        }
        int all = (1 << dimension) - 1;
        int found = selectParents(all, all, reflectedSigns, nodes.size());
        if (children != null) {
            int target = children.extend(found);
            for (int axis = 0; axis < dimension; axis++) {
                children.gather(axis, target, splitRule.splitPoints[axis], selected, found);
                children.gather(dimension + axis, target, nodes.column(axis), selected, found);
            }
            children.gather(2 * dimension, target, reflectedSigns, selected, found);
        }
    }

    /** Sets the flags of one axis in {@link #degeneracies}. */
    private void flagDegenerateSides(int axis, double[] splitPoints, double[] near, double[] far, int size) {
        for (int i = 0; i < size; i++) {
            degeneracies[i] |= (ThresholdSide.isSame(splitPoints[i], near[i])
                            | ThresholdSide.isSame(splitPoints[i], far[i]) << dimension)
                    << axis;
        }
    }

    /**
     * Lists in {@link #selected} the nodes whose child at a vertex is not empty, and returns their number. It also
     * updates the count, the residual and the parents.
     *
     * @param emptyIf the flags of {@link #degeneracies} that make this child empty
     * @param signs by node, the child's sign
     */
    private int selectParents(int vertex, int emptyIf, double[] signs, int size) {
        double[] values = atVertices.output(vertex - 1);
        int found = 0;
        for (int i = 0; i < size; i++) {
            int hasWidth = ((degeneracies[i] & emptyIf) - 1) >>> 31;
            if (Double.isNaN(values[i]) && hasWidth == 1) {
                throw undefined(vertex, i);
            }
            selected[found] = i;
            found += hasWidth & nearCornerSide.isOnSide(signs[i], values[i]);
        }
        for (int j = 0; j < found; j++) {
            double distance = Math.abs(values[selected[j]] - region.threshold);
            if (distance > residual) {
                residual = distance;
            }
        }
        if (parents != null) {
            parents.addElements(parents.size(), selected, 0, found);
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
