package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The constants of a mixture in rising order, with the sums of their weights from both ends. Those sums are compensated, so
 * each is within a rounding however many atoms there are. Immutable.
 */
final class Atoms {
    private final double[] values;
    private final double[] weights;

    /** By index, the weight of the atoms before it, and that of the others. */
    private final double[] weightBelow;

    private final double[] weightFrom;

    Atoms(List<MixtureComponent> constants) {
        DoubleArrayList distinct = new DoubleArrayList();
        DoubleArrayList merged = new DoubleArrayList();
        Sum weight = Sum.create();
        for (MixtureComponent part : constants.stream()
                .sorted(Comparator.comparingDouble(part -> part.marginal().lowerEnd()))
                .toList()) {
            double value = part.marginal().lowerEnd() + 0.0;
            if (distinct.isEmpty() || value > distinct.topDouble()) {
                distinct.add(value);
                merged.add(0);
                weight = Sum.create();
            }
            merged.set(merged.size() - 1, weight.add(part.weight()).getAsDouble());
        }
        this.values = distinct.toDoubleArray();
        this.weights = merged.toDoubleArray();
        this.weightBelow = new double[values.length + 1];
        this.weightFrom = new double[values.length + 1];
        Sum below = Sum.create();
        Sum above = Sum.create();
        for (int up = 0, down = values.length - 1; down >= 0; up++, down--) {
            weightBelow[up + 1] = below.add(weights[up]).getAsDouble();
            weightFrom[down] = above.add(weights[down]).getAsDouble();
        }
    }

    int size() {
        return values.length;
    }

    DoubleStream values() {
        return Arrays.stream(values);
    }

    double massAt(double x) {
        int index = Arrays.binarySearch(values, x + 0.0);
        return index < 0 ? 0 : weights[index];
    }

    /** How many are at most this far above the origin. */
    int countUpTo(double origin, double offset) {
        int low = 0;
        for (int high = values.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (offset >= values[middle] - origin) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    double weightBelow(int index) {
        return weightBelow[index];
    }

    double weightFrom(int index) {
        return weightFrom[index];
    }
}
