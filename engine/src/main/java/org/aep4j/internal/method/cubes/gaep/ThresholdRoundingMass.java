package org.aep4j.internal.method.cubes.gaep;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregateInspection;

/**
 * The mass that rounding leaves on neither side of the threshold. It is negligible where the aggregate is steep, and can
 * be most of the answer where it is flat or overflows. It is measured along the first box's diagonal and its axes, between
 * the last point that is surely inside and the last that may be taken to be.
 */
final class ThresholdRoundingMass {
    private static final double LONGEST_RAY = 0x1p60;

    private final RootQuasiSimplex region;
    private final AggregateInspection inspection;
    private final QuasiSimplexEvaluator evaluator;

    ThresholdRoundingMass(RootQuasiSimplex region, QuasiSimplexEvaluator evaluator) {
        this.region = region;
        this.inspection = region.inspection;
        this.evaluator = evaluator;
    }

    /** The boxes that {@link #mass} weighs. */
    static int boxes(int dimension) {
        return 2 * (dimension + 1);
    }

    double mass() {
        double mass = along(diagonal());
        for (int axis = 0; axis < region.dimension; axis++) {
            mass += along(1 << axis);
        }
        return mass;
    }

    /** The top corner of a large box that is surely inside. */
    double[] innerCorner() {
        return ray(diagonal(), Math.min(surelyInside(diagonal()), 1), 0);
    }

    private int diagonal() {
        return (1 << region.dimension) - 1;
    }

    private double along(int axes) {
        double inner = surelyInside(axes);
        double outer = last(share -> inspection.leastAt(region.point(ray(axes, share, 0))) <= region.ceiling);
        return Math.abs(evaluator
                .massTo(ray(axes, outer, 1))
                .value()
                .subtract(evaluator.massTo(ray(axes, inner, 1)).value())
                .doubleValue());
    }

    private double surelyInside(int axes) {
        return last(share -> inspection.greatestAt(region.point(ray(axes, share, 0))) <= region.asked);
    }

    /** The point at a share of the first box along the chosen axes, and at another along the rest, within the support. */
    private double[] ray(int axes, double share, double otherShare) {
        return IntStream.range(0, region.dimension)
                .mapToDouble(axis -> {
                    double length = region.farCorner[axis] - region.lowerEnd(axis);
                    double x = region.lowerEnd(axis) + ((axes >> axis & 1) == 1 ? share : otherShare) * length;
                    return Math.min(x, Math.min(region.problem.joint().upperEnd(region.risks[axis]), FARTHEST));
                })
                .toArray();
    }

    private static double last(DoublePredicate holds) {
        double beyond = 2;
        while (beyond < LONGEST_RAY && holds.test(beyond)) {
            beyond *= 2;
        }
        return RootQuasiSimplex.lastInside(0, beyond, holds);
    }
}
