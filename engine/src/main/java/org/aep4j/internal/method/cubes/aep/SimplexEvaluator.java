package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.method.cubes.aep.StencilBuilder.BOUNDING_BOX;
import static org.aep4j.internal.method.cubes.aep.StencilBuilder.CUBE;
import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.joint.JointKernel;
import org.apache.commons.numbers.core.DD;

/** Evaluates chosen simplexes for AEP's error estimate. It runs between passes, on the caller's thread. */
final class SimplexEvaluator implements NodeEvaluator {
    /**
     * The relative error allowed for a coordinate span·(k/base^n), which has three roundings, with a margin. It affects
     * the stated error.
     */
    private static final double COORDINATE_ROUNDING = 4 * Math.ulp(1.0);

    /** AEP's {@link #fastestRate}. Chosen, not fitted; affects the stated error. */
    private static final double FASTEST_RATE = 0.3;

    private final SimplexTree tree;
    private final Stencil stencil;
    private final JointKernel kernel;
    private final StencilEvaluator stencilEvaluator;
    private final double span;

    SimplexEvaluator(SimplexGeometry geometry, JointKernel kernel, StencilEvaluator stencilEvaluator, double span) {
        this.tree = geometry.tree;
        this.stencil = geometry.boundingBoxAndCube;
        this.kernel = kernel;
        this.stencilEvaluator = stencilEvaluator;
        this.span = span;
    }

    /**
     * The masses of the largest cube inside the first simplex, of side span/d, and of the smallest that contains it, of
     * side span. Each side is moved by its rounding error, so that the bounds hold.
     */
    BoxBounds boxBounds() {
        return new BoxBounds(
                cubeMass(span / tree.dimension() * (1 - COORDINATE_ROUNDING)),
                cubeMass(span * (1 + COORDINATE_ROUNDING)));
    }

    /** The mass of the cube of this side at the lower ends: the bounding box of a first simplex of that size. */
    private SignedMass cubeMass(double side) {
        stencilEvaluator.evaluate(stencil, root(), 0, tree.base(), side);
        DD value = DD.ofSum(stencilEvaluator.whole(BOUNDING_BOX, 0), stencilEvaluator.fraction(BOUNDING_BOX, 0));
        return SignedMass.of(
                value,
                stencilEvaluator.squares(BOUNDING_BOX, 0),
                stencil.squaredWeights(BOUNDING_BOX),
                kernel.hasAbsoluteRounding());
    }

    @Override
    public int mostChildren() {
        return tree.branching();
    }

    @Override
    public int evaluationsPerNode() {
        return stencil.points;
    }

    @Override
    public int deepestLevel() {
        return tree.deepestExactLevel();
    }

    @Override
    public double extrapolationFactor() {
        return tree.extrapolationFactor();
    }

    @Override
    public double fastestRate() {
        return FASTEST_RATE;
    }

    @Override
    public double boxVolumeDecay() {
        NodeBuffer children = children(root());
        double volume = 0;
        for (int i = 0; i < children.size(); i++) {
            volume += StrictMath.pow(Math.abs(tree.steps(children)[i]) / tree.base(), tree.dimension());
        }
        return volume;
    }

    @Override
    public double relativeCoordinateError(int level) {
        return COORDINATE_ROUNDING * tree.latticeSize(level - 1);
    }

    @Override
    public NodeBuffer root() {
        NodeBuffer root = new NodeBuffer(tree.columns(), 1);
        tree.root(root);
        return root;
    }

    @Override
    public NodeBuffer children(NodeBuffer parents) {
        int count = parents.size() * tree.branching();
        NodeBuffer children = new NodeBuffer(tree.columns(), count);
        tree.expand(parents, 0, count, children);
        return children;
    }

    @Override
    public NodeMasses[] evaluate(NodeBuffer simplexes, int level) {
        double volumeRatio = StrictMath.pow((double) tree.cubeSide() / tree.base(), tree.dimension());
        NodeMasses[] masses = new NodeMasses[simplexes.size()];
        for (int first = 0; first < masses.length; first += LANES) {
            int lanes = stencilEvaluator.evaluate(stencil, simplexes, first, tree.latticeSize(level), span);
            for (int lane = 0; lane < lanes; lane++) {
                masses[first + lane] = new NodeMasses(
                        mass(BOUNDING_BOX, lane),
                        mass(CUBE, lane),
                        volumeRatio,
                        tree.signs(simplexes)[first + lane],
                        stencilEvaluator.squares(BOUNDING_BOX, lane),
                        stencilEvaluator.squares(CUBE, lane));
            }
        }
        return masses;
    }

    private double mass(int box, int lane) {
        return stencilEvaluator.whole(box, lane) + stencilEvaluator.fraction(box, lane);
    }
}
