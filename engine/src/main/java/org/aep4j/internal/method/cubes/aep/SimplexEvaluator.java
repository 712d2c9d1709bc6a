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

/** Measures single simplexes, between passes, on the caller's thread. */
final class SimplexEvaluator implements NodeEvaluator {
    private static final double SPAN_ROUNDING = 4 * Math.ulp(1.0);

    private final SimplexTree tree;
    private final Stencil stencil;
    private final JointKernel kernel;
    private final StencilEvaluator evaluator;
    private final double span;

    SimplexEvaluator(SimplexGeometry geometry, JointKernel kernel, StencilEvaluator evaluator, double span) {
        this.tree = geometry.tree;
        this.stencil = geometry.boundingBoxAndCube;
        this.kernel = kernel;
        this.evaluator = evaluator;
        this.span = span;
    }

    /** The largest cube inside the first simplex, and the smallest round it, each with room for the span's rounding. */
    BoxBounds bracket() {
        return new BoxBounds(
                cubeMass(span / tree.dimension() * (1 - SPAN_ROUNDING)), cubeMass(span * (1 + SPAN_ROUNDING)));
    }

    private SignedMass cubeMass(double side) {
        evaluator.evaluate(stencil, root(), 0, tree.base(), side);
        DD value = DD.ofSum(evaluator.whole(BOUNDING_BOX, 0), evaluator.fraction(BOUNDING_BOX, 0));
        return SignedMass.of(
                value,
                evaluator.squares(BOUNDING_BOX, 0),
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
        return 0.3;
    }

    @Override
    public double evenShrinkage() {
        NodeBuffer children = children(root());
        double volume = 0;
        for (int i = 0; i < children.size(); i++) {
            volume += StrictMath.pow(Math.abs(tree.steps(children)[i]) / tree.base(), tree.dimension());
        }
        return volume;
    }

    @Override
    public double blur(int level) {
        return SPAN_ROUNDING * tree.lattice(level - 1);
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
    public Reading[] measure(NodeBuffer simplexes, int level) {
        double share = StrictMath.pow((double) tree.side() / tree.base(), tree.dimension());
        Reading[] readings = new Reading[simplexes.size()];
        for (int first = 0; first < readings.length; first += LANES) {
            int lanes = evaluator.evaluate(stencil, simplexes, first, tree.lattice(level), span);
            for (int lane = 0; lane < lanes; lane++) {
                readings[first + lane] = new Reading(
                        mass(BOUNDING_BOX, lane),
                        mass(CUBE, lane),
                        share,
                        tree.signs(simplexes)[first + lane],
                        evaluator.squares(BOUNDING_BOX, lane),
                        evaluator.squares(CUBE, lane));
            }
        }
        return readings;
    }

    private double mass(int box, int lane) {
        return evaluator.whole(box, lane) + evaluator.fraction(box, lane);
    }
}
