package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.numerics.ExactSum;

/** The sums of a partition for a rising list of thresholds. */
final class PartitionSums {
    /** What one threshold has of its own. */
    static final class Point {
        /** The boxes that lie inside from this threshold on. */
        final MassSum newlyInside = new MassSum();

        /** The conditional cdfs of the boxes that this threshold cuts, times their masses. */
        final MassSum lower = new MassSum();

        final ExactSum intermediate = new ExactSum();
        final MassSum upper = new MassSum();
    }

    final double[] thresholds;
    final Point[] points;

    PartitionSums(double[] thresholds) {
        this.thresholds = thresholds;
        this.points = new Point[thresholds.length];
        Arrays.setAll(points, i -> new Point());
    }

    /** The index of the first threshold that is at least this value, which may be one past the last. */
    int firstFrom(double value) {
        int index = Arrays.binarySearch(thresholds, value + 0.0);
        return index >= 0 ? index : -index - 1;
    }

    void add(PartitionSums other) {
        for (int i = 0; i < points.length; i++) {
            points[i].newlyInside.add(other.points[i].newlyInside);
            points[i].lower.add(other.points[i].lower);
            points[i].intermediate.add(other.points[i].intermediate);
            points[i].upper.add(other.points[i].upper);
        }
    }

    /** Call it once, when all the sums are in. */
    ProbabilityBounds[] finish() {
        ProbabilityBounds[] bounds = new ProbabilityBounds[points.length];
        MassSum inside = new MassSum();
        for (int i = 0; i < points.length; i++) {
            Point point = points[i];
            inside.add(point.newlyInside);
            point.lower.add(inside);
            point.upper.add(inside);
            bounds[i] = ProbabilityBounds.of(
                    point.lower.atLeast(),
                    inside.value() + point.intermediate.value().doubleValue(),
                    point.upper.atMost());
        }
        return bounds;
    }
}
