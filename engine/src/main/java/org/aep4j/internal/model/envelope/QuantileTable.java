package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * For each of {@link DistributionEnvelope#TAIL_PROBABILITIES}, a value with at most that probability beyond it in one
 * tail. A bound costs a search for each marginal, so it is computed on first use. Threads that race make equal ones.
 */
final class QuantileTable {
    private static final int SIZE = DistributionEnvelope.TAIL_PROBABILITIES.length;

    /** Computes the bounds from one index up to another. Each has the same bits in any range. */
    interface BoundRanges {
        double[] between(int from, int to);
    }

    private final BoundRanges source;
    private final AtomicReferenceArray<@Nullable Double> singles = new AtomicReferenceArray<>(SIZE);
    private volatile double @Nullable [] whole;

    QuantileTable(BoundRanges source) {
        this.source = source;
    }

    /** A table whose bounds are known. */
    static QuantileTable of(double[] bounds) {
        return new QuantileTable((from, to) -> Arrays.copyOfRange(bounds, from, to));
    }

    double get(int index) {
        double[] all = whole;
        if (all != null) {
            return all[index];
        }
        Double known = singles.get(index);
        if (known == null) {
            known = source.between(index, index + 1)[0];
            singles.set(index, known);
        }
        return known;
    }

    /** All the bounds, to be read only. */
    double[] all() {
        double[] known = whole;
        if (known == null) {
            known = source.between(0, SIZE);
            whole = known;
        }
        return known;
    }
}
