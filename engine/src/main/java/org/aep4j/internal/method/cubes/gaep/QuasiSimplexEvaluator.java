package org.aep4j.internal.method.cubes.gaep;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator.Reading;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.DD;

/** Measures single quasi-simplexes, between passes, on the caller's thread. */
final class QuasiSimplexEvaluator implements NodeEvaluator {
    /** A quasi-simplex's box is often far larger than it is. These multiples of the cube's side may bound it better. */
    private static final double[] TIGHTER_SIDES = {16, 6, 2.5};

    private final CornerPlans plans;
    private final RootQuasiSimplex region;
    private final int dimension;
    private final SplitRule cutter;
    private final ChildGenerator brood;
    private final BoxMassEvaluator scales;
    private final TileMath math;
    private final KernelSource kernels;
    private final TileAggregate.Values vertices;
    private final double[][] inputs;
    private final double[][] bounds;
    private final NodeBuffer chunk;

    QuasiSimplexEvaluator(CornerPlans plans, JointKernel kernel, KernelSource kernels) {
        this.plans = plans;
        this.region = plans.region;
        this.dimension = region.dimension;
        this.cutter = new SplitRule(plans);
        this.brood = new ChildGenerator(plans);
        this.scales = new BoxMassEvaluator(region, kernel);
        this.math = scales.masses.newMath(kernels.current());
        this.kernels = kernels;
        this.vertices = plans.vertices.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.bounds = new double[dimension][plans.width];
        this.chunk = new NodeBuffer(region.columns(), plans.width);
    }

    /** The mass of the box from the lower ends to a corner. */
    SignedMass massTo(double[] corner) {
        NodeBuffer box = region.boxTo(corner);
        scales.weigh(math, box.columns(0, dimension), box.columns(dimension, dimension), 1);
        BoxMasses masses = scales.masses;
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
        return plans.rule == Gaep.Rule.NEWTON ? 4.0 / 3 : 1;
    }

    /** From three dimensions on, P_n overshoots and comes back, and its changes are small where it turns. */
    @Override
    public double fastestRate() {
        return switch (plans.rule) {
            case BISECTION -> dimension < 3 ? 0.5 : 0.75;
            case GRADIENT -> dimension < 3 ? 0.3 : 0.65;
            case NEWTON -> 0.3;
        };
    }

    @Override
    public double evenShrinkage() {
        return (dimension - 1.0) / (dimension + 1);
    }

    @Override
    public double blur(int level) {
        return 0;
    }

    @Override
    public NodeBuffer root() {
        return region.boxTo(region.farCorner);
    }

    private int cutChunk(NodeBuffer nodes, int first) {
        math.use(kernels.current());
        chunk.resize(0);
        chunk.append(nodes, first, Math.min(plans.width, nodes.size() - first));
        cutter.cut(math, chunk);
        return chunk.size();
    }

    @Override
    public NodeBuffer children(NodeBuffer parents) {
        NodeBuffer children = new NodeBuffer(region.columns(), 0);
        for (int first = 0; first < parents.size(); first += plans.width) {
            cutChunk(parents, first);
            brood.find(math, chunk, cutter, children);
        }
        return children;
    }

    void addCubes(NodeBuffer nodes, int level, List<Gaep.Box> cubes) {
        for (int first = 0; first < nodes.size(); first += plans.width) {
            int count = cutChunk(nodes, first);
            double[][] near = chunk.columns(0, dimension);
            for (int i = 0; i < count; i++) {
                cubes.add(new Gaep.Box(level, (int) region.signs(chunk)[i], point(near, i), point(cutter.cuts, i)));
            }
        }
    }

    private DoubleList point(double[][] byAxis, int node) {
        return DoubleList.of(region.point(
                Arrays.stream(byAxis).mapToDouble(axis -> axis[node]).toArray()));
    }

    @Override
    public Reading[] measure(NodeBuffer nodes, int level) {
        Reading[] readings = new Reading[nodes.size()];
        BoxMasses masses = scales.masses;
        for (int first = 0; first < nodes.size(); first += plans.width) {
            int count = cutChunk(nodes, first);
            double[][] near = chunk.columns(0, dimension);
            tighten(count);
            scales.weigh(math, near, bounds, count);
            double[] boxes = new double[count];
            Arrays.setAll(boxes, masses::mass);
            double[] boxSquares = masses.squares.clone();
            scales.weigh(math, near, cutter.cuts, count);
            for (int i = 0; i < count; i++) {
                double sign = region.signs(chunk)[i];
                double orientation = scales.orientation(sign);
                readings[first + i] = new Reading(
                        orientation * boxes[i],
                        orientation * masses.mass(i),
                        share(i),
                        sign,
                        boxSquares[i],
                        masses.squares[i]);
            }
        }
        return readings;
    }

    /** A cube far smaller than its box counts as an ordinary one, so that the mass it leaves shows as missed. */
    private double share(int node) {
        double share = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double near = chunk.column(axis)[node];
            share *= Math.max(
                    (cutter.cuts[axis][node] - near) / (bounds[axis][node] - near),
                    1 / TIGHTER_SIDES[TIGHTER_SIDES.length - 1]);
        }
        return share;
    }

    /** Pulls in the far corner along each edge from the near corner, as long as it stays across the threshold. */
    private void tighten(int count) {
        double[] signs = region.signs(chunk);
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = chunk.column(axis);
            System.arraycopy(chunk.column(dimension + axis), 0, bounds[axis], 0, count);
        }
        for (double sides : TIGHTER_SIDES) {
            for (int axis = 0; axis < dimension; axis++) {
                for (int i = 0; i < count; i++) {
                    double x = inputs[axis][i] + sides * (cutter.cuts[axis][i] - inputs[axis][i]);
                    inputs[dimension + axis][i] =
                            x != inputs[axis][i] && signs[i] * (x - bounds[axis][i]) < 0 ? x : bounds[axis][i];
                }
            }
            vertices.run(math, inputs, count);
            for (int axis = 0; axis < dimension; axis++) {
                double[] values = vertices.output((1 << axis) - 1);
                for (int i = 0; i < count; i++) {
                    if (signs[i] > 0 ? values[i] > region.ceiling : values[i] <= region.ceiling) {
                        bounds[axis][i] = inputs[dimension + axis][i];
                    }
                }
            }
        }
    }
}
