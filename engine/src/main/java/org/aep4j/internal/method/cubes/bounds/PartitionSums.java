package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.numerics.ExactSum;

/** The sums of masses from which a {@link Partition} gets its bounds, for an increasing list of thresholds. */
final class PartitionSums {
    /** The sums for one threshold. */
    static final class ThresholdSums {
        /** The mass of the boxes that are inside at this threshold, and not at the one before. */
        final MassSum newlyInside = new MassSum();

        /** Σ (cell's mass)·(its lower conditional cdf) over the cells that this threshold crosses. */
        final MassSum lower = new MassSum();

        /** The same with the paper's intermediate estimate of the conditional cdf. */
        final ExactSum intermediate = new ExactSum();

        /** The same with the upper conditional cdf. */
        final MassSum upper = new MassSum();
    }

    final double[] thresholds;
    final ThresholdSums[] byThreshold;

    PartitionSums(double[] thresholds) {
        this.thresholds = thresholds;
        this.byThreshold = new ThresholdSums[thresholds.length];
        Arrays.setAll(byThreshold, i -> new ThresholdSums());
    }

    /** The index of the first threshold that is at least this value, or the number of thresholds if there is none. */
    int firstAtLeast(double value) {
        int index = Arrays.binarySearch(thresholds, value + 0.0);
        return index >= 0 ? index : -index - 1;
    }

    void add(PartitionSums other) {
        for (int i = 0; i < byThreshold.length; i++) {
            byThreshold[i].newlyInside.add(other.byThreshold[i].newlyInside);
            byThreshold[i].lower.add(other.byThreshold[i].lower);
            byThreshold[i].intermediate.add(other.byThreshold[i].intermediate);
            byThreshold[i].upper.add(other.byThreshold[i].upper);
        }
    }

    /** The bounds at each threshold. It changes the sums, so call it once, when they are complete. */
    ProbabilityBounds[] finish() {
        ProbabilityBounds[] bounds = new ProbabilityBounds[byThreshold.length];
        MassSum inside = new MassSum();
        for (int i = 0; i < byThreshold.length; i++) {
            ThresholdSums sums = byThreshold[i];
            inside.add(sums.newlyInside);
            sums.lower.add(inside);
            sums.upper.add(inside);
            bounds[i] = ProbabilityBounds.of(
                    sums.lower.lowerBound(),
                    inside.value() + sums.intermediate.value().doubleValue(),
                    sums.upper.upperBound());
        }
        return bounds;
    }
}
