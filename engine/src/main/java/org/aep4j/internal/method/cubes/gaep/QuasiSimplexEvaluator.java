package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator.NodeMasses;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.DD;

/**
 * Evaluates chosen quasi-simplexes and boxes for GAEP's error estimate. It runs between passes, on the caller's thread.
 */
final class QuasiSimplexEvaluator implements NodeEvaluator {
    /**
     * The sides that are tried in turn for a tighter bounding box, as multiples of the cube's. A node's own box is
     * often far larger than its quasi-simplex. Chosen, not fitted; affects the stated error.
     */
    private static final double[] TRIAL_SIDES = {16, 6, 2.5};

    /** GAEP-E's factor, from the paper: a simplex's volume over its cube's in three dimensions. */
    private static final double NEWTON_EXTRAPOLATION = 4.0 / 3;

    /** The {@link #fastestRate} of the bisection rule, whose sides halve at each level. It affects the stated error. */
    private static final double BISECTION_RATE = 0.5;

    /**
     * The {@link #fastestRate} of the gradient rule in up to two dimensions, and of Newton's rule: the same as AEP's.
     * Chosen, not fitted; affects the stated error.
     */
    private static final double GRADIENT_RATE = 0.3;

    /**
     * The gradient rule's rate from three dimensions on. There P_n overshoots and comes back, and its changes are
     * misleadingly small where it turns. Chosen, not fitted; affects the stated error.
     */
    private static final double GRADIENT_RATE_FROM_3D = 0.65;

    /**
     * The bisection rule's rate from three dimensions on, slower for the same reason. Chosen, not fitted; affects the
     * stated error.
     */
    private static final double BISECTION_RATE_FROM_3D = 0.75;

    private final CompiledCorners compiled;
    private final RootQuasiSimplex region;
    private final int dimension;
    private final SplitRule splitRule;
    private final ChildGenerator childGenerator;
    private final BoxMassEvaluator boxMasses;
    private final TileMath math;
    private final KernelSource kernels;
    private final TileAggregate.AggregateValues atVertices;
    private final double[][] inputs;

    /** By axis and node, the far corners of the tightened bounding boxes. */
    private final double[][] boundingCorners;

    /** The tile of nodes that was split last. */
    private final NodeBuffer tile;

    QuasiSimplexEvaluator(CompiledCorners compiled, JointKernel kernel, KernelSource kernels) {
        this.compiled = compiled;
        this.region = compiled.region;
        this.dimension = region.dimension;
        this.splitRule = new SplitRule(compiled);
        this.childGenerator = new ChildGenerator(compiled);
        this.boxMasses = new BoxMassEvaluator(region, kernel);
        this.math = boxMasses.masses.newMath(kernels.current());
        this.kernels = kernels;
        this.atVertices = compiled.atVertices.newValues(compiled.width);
        this.inputs = compiled.newInputs();
        this.boundingCorners = new double[dimension][compiled.width];
        this.tile = new NodeBuffer(region.columns(), compiled.width);
    }

    /** The mass of the box from the lower ends to a corner. */
    SignedMass massTo(double[] corner) {
        NodeBuffer box = region.boxTo(corner);
        boxMasses.evaluate(math, box.columns(0, dimension), box.columns(dimension, dimension), 1);
        BoxMasses masses = boxMasses.masses;
        return SignedMass.of(
                DD.ofSum(masses.whole[0], masses.fraction[0]),
                masses.squares[0],
                masses.valuesPerBox(),
                masses.hasAbsoluteRounding());
    }

    @Override
    public int mostChildren() {
        return (1 << dimension) - 1;
    }

    @Override
    public int evaluationsPerNode() {
        return 2 << dimension;
    }

    @Override
    public int deepestLevel() {
        return Integer.MAX_VALUE;
    }

    @Override
    public double extrapolationFactor() {
        return compiled.rule == SplitRuleKind.NEWTON ? NEWTON_EXTRAPOLATION : 1;
    }

    @Override
    public double fastestRate() {
        return switch (compiled.rule) {
            case BISECTION -> dimension < 3 ? BISECTION_RATE : BISECTION_RATE_FROM_3D;
            case GRADIENT -> dimension < 3 ? GRADIENT_RATE : GRADIENT_RATE_FROM_3D;
            case NEWTON -> GRADIENT_RATE;
        };
    }

    /** The paper's rate for D_n under the gradient rule, (d − 1)/(d + 1), stands in for every rule. */
    @Override
    public double boxVolumeDecay() {
        return (dimension - 1.0) / (dimension + 1);
    }

    /** None here: {@link ThresholdRoundingMass} accounts for rounding near the threshold. */
    @Override
    public double relativeCoordinateError(int level) {
        return 0;
    }

    @Override
    public NodeBuffer root() {
        return region.boxTo(region.farCorner);
    }

    /** Loads the tile that starts at the node {@code first}, and chooses its split points. Returns its size. */
    private int splitTile(NodeBuffer nodes, int first) {
        math.use(kernels.current());
        tile.copyFrom(nodes, first, Math.min(compiled.width, nodes.size() - first));
        splitRule.split(math, tile);
        return tile.size();
    }

    @Override
    public NodeBuffer children(NodeBuffer parents) {
        NodeBuffer children = new NodeBuffer(region.columns(), 0);
        for (int first = 0; first < parents.size(); first += compiled.width) {
            splitTile(parents, first);
            childGenerator.generate(math, tile, splitRule, children);
        }
        return children;
    }

    /** By axis and node, the split points of any number of nodes. */
    double[][] splitPoints(NodeBuffer nodes) {
        double[][] points = new double[dimension][nodes.size()];
        for (int first = 0; first < nodes.size(); first += compiled.width) {
            int count = splitTile(nodes, first);
            for (int axis = 0; axis < dimension; axis++) {
                System.arraycopy(splitRule.splitPoints[axis], 0, points[axis], first, count);
            }
        }
        return points;
    }

    @Override
    public NodeMasses[] evaluate(NodeBuffer nodes, int level) {
        NodeMasses[] results = new NodeMasses[nodes.size()];
        BoxMasses masses = boxMasses.masses;
        for (int first = 0; first < nodes.size(); first += compiled.width) {
            int count = splitTile(nodes, first);
            double[][] near = tile.columns(0, dimension);
            findBoundingBoxes(count);
            boxMasses.evaluate(math, near, boundingCorners, count);
            double[] boxes = new double[count];
            Arrays.setAll(boxes, masses::mass);
            double[] boxSquares = masses.squares.clone();
            boxMasses.evaluate(math, near, splitRule.splitPoints, count);
            for (int i = 0; i < count; i++) {
                double sign = region.signs(tile)[i];
                double orientation = boxMasses.orientation(sign);
                results[first + i] = new NodeMasses(
                        orientation * boxes[i],
                        orientation * masses.mass(i),
                        volumeRatio(i),
                        sign,
                        boxSquares[i],
                        masses.squares[i]);
            }
        }
        return results;
    }

    /**
     * The volume of a node's cube over that of its bounding box, with each ratio of sides raised to at least that of
     * the tightest box. A cube that is far smaller than its box then shows as having missed the box's mass.
     */
    private double volumeRatio(int node) {
        double volumeRatio = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double near = tile.column(axis)[node];
            volumeRatio *= Math.max(
                    (splitRule.splitPoints[axis][node] - near) / (boundingCorners[axis][node] - near),
                    1 / TRIAL_SIDES[TRIAL_SIDES.length - 1]);
        }
        return volumeRatio;
    }

    /**
     * Finds the bounding boxes. Along each edge from the near corner, it takes the shortest trial side whose end is
     * across the threshold; as the aggregate increases, the quasi-simplex cannot extend further.
     */
    private void findBoundingBoxes(int count) {
        double[] signs = region.signs(tile);
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = tile.column(axis);
            System.arraycopy(tile.column(dimension + axis), 0, boundingCorners[axis], 0, count);
        }
        for (double multiple : TRIAL_SIDES) {
            for (int axis = 0; axis < dimension; axis++) {
                for (int i = 0; i < count; i++) {
                    double x = inputs[axis][i] + multiple * (splitRule.splitPoints[axis][i] - inputs[axis][i]);
                    inputs[dimension + axis][i] = x != inputs[axis][i] && signs[i] * (x - boundingCorners[axis][i]) < 0
                            ? x
                            : boundingCorners[axis][i];
                }
            }
            atVertices.run(math, inputs, count);
            for (int axis = 0; axis < dimension; axis++) {
                double[] values = atVertices.output((1 << axis) - 1);
                for (int i = 0; i < count; i++) {
                    if (signs[i] > 0 ? values[i] > region.insideUpTo : values[i] <= region.insideUpTo) {
                        boundingCorners[axis][i] = inputs[dimension + axis][i];
                    }
                }
            }
        }
    }
}
