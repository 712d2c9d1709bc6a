package org.aep4j.internal.method.cubes.gaep;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregateInspection;

/**
 * GAEP's estimate of the rounding mass: the probability that rounding in the aggregate f puts on the wrong side of the
 * threshold. It is negligible where f is steep, and can be most of the answer where f is flat or overflows.
 *
 * <p>It is measured along d + 1 rays from the lower ends: the diagonal of the root's box, and its d edges. On each, let
 * t_in be the last point that is surely inside, and t_out the last that rounding may place inside. The estimate is Σ
 * |H(t_out) − H(t_in)| over the rays, where H is the joint cdf with the other axes at the far corner.
 */
final class ThresholdRoundingMass {
    /**
     * The furthest that a ray is followed, in lengths of the root's box. Chosen, not fitted; affects the stated error.
     */
    private static final double LONGEST_RAY = 0x1p60;

    private final RootQuasiSimplex region;
    private final AggregateInspection inspection;
    private final QuasiSimplexEvaluator evaluator;

    ThresholdRoundingMass(RootQuasiSimplex region, QuasiSimplexEvaluator evaluator) {
        this.region = region;
        this.inspection = region.inspection;
        this.evaluator = evaluator;
    }

    /** The boxes that are evaluated before the first pass: two for each ray, and the two of the box bounds. */
    static long setUpBoxes(int dimension) {
        return 2L * (dimension + 1) + 2;
    }

    double mass() {
        double mass = massAlong(diagonal());
        for (int axis = 0; axis < region.dimension; axis++) {
            mass += massAlong(1 << axis);
        }
        return mass;
    }

    /** The top corner of the largest box that is surely inside the region and has the shape of the root's. */
    double[] innerCorner() {
        return pointOnRay(diagonal(), Math.min(lastSurelyInside(diagonal()), 1), 0);
    }

    /** The bit mask of all the axes. */
    private int diagonal() {
        return (1 << region.dimension) - 1;
    }

    /** |H(t_out) − H(t_in)| for the ray along which the axes in this bit mask increase. */
    private double massAlong(int axes) {
        double inner = lastSurelyInside(axes);
        double outer = lastFraction(
                fraction -> inspection.leastAt(region.point(pointOnRay(axes, fraction, 0))) <= region.insideUpTo);
        return Math.abs(evaluator
                .massTo(pointOnRay(axes, outer, 1))
                .value()
                .subtract(evaluator.massTo(pointOnRay(axes, inner, 1)).value())
                .doubleValue());
    }

    /** The ray's t_in, as a fraction of the root's box. */
    private double lastSurelyInside(int axes) {
        return lastFraction(fraction ->
                inspection.greatestAt(region.point(pointOnRay(axes, fraction, 0))) <= region.requestedThreshold);
    }

    /**
     * The point at one fraction of the root's box along the axes in the bit mask, and at another along the rest,
     * clamped to the support.
     */
    private double[] pointOnRay(int axes, double fraction, double otherFraction) {
        return IntStream.range(0, region.dimension)
                .mapToDouble(axis -> {
                    double length = region.farCorner[axis] - region.lowerEnd(axis);
                    double x = region.lowerEnd(axis) + ((axes >> axis & 1) == 1 ? fraction : otherFraction) * length;
                    return Math.min(x, Math.min(region.problem.joint().upperEnd(region.risks[axis]), FARTHEST));
                })
                .toArray();
    }

    /** The last fraction at which a monotone condition holds, by doubling and then bisection. */
    private static double lastFraction(DoublePredicate holds) {
        double beyond = 2;
        while (beyond < LONGEST_RAY && holds.test(beyond)) {
            beyond *= 2;
        }
        return RootBox.lastInside(0, beyond, holds);
    }
}
