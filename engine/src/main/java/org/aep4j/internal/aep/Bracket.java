package org.aep4j.internal.aep;

import org.aep4j.internal.frontier.Tile;
import org.aep4j.internal.joint.JointKernel;
import org.apache.commons.numbers.core.DD;

/** The masses of the largest cube inside the first simplex and of the smallest round it. The truth is between them. */
record Bracket(Mass inner, Mass outer) {
    static Bracket of(Geometry geometry, JointKernel kernel, StencilEvaluator evaluator, double span) {
        return new Bracket(
                cubeMass(geometry, kernel, evaluator, span / kernel.dimension()),
                cubeMass(geometry, kernel, evaluator, span));
    }

    static long evaluations(Geometry geometry) {
        return 2L * geometry.boundingBoxAndCube.points;
    }

    private static Mass cubeMass(Geometry geometry, JointKernel kernel, StencilEvaluator evaluator, double side) {
        Tile root = new Tile(geometry.tree.columns(), 1);
        geometry.tree.root(root);
        Stencil stencil = geometry.boundingBoxAndCube;
        evaluator.evaluate(stencil, root, 0, geometry.tree.base(), side);
        int box = StencilBuilder.BOUNDING_BOX;
        DD value = DD.ofSum(evaluator.whole(box, 0), evaluator.fraction(box, 0));
        return Mass.of(value, evaluator.squares(box, 0), stencil.squaredWeights(box), kernel.hasAbsoluteRounding());
    }

    /** The least that a value can be wrong by, or a negative number if it lies inside. */
    double leastError(DD value) {
        return Math.max(
                inner.value().subtract(value).doubleValue(),
                value.subtract(outer.value()).doubleValue());
    }

    /** The most that a value can be wrong by. */
    double largestError(DD value) {
        return Math.max(distance(value, inner), distance(value, outer));
    }

    static double distance(DD value, Mass bound) {
        return Math.abs(value.subtract(bound.value()).doubleValue())
                + bound.noise()
                + Mass.sharedRounding(bound.value());
    }
}
