package org.aep4j.internal.marginal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.kernel.Folded;

/** The values of a marginal that are known to have mass of their own, and the levels that each one takes. Immutable. */
final class Atoms {
    private final double[] values;
    /** The {@link Folded} cdf just below each value, and at it. */
    private final double[] before;

    private final double[] after;
    /** By the number of atoms below a level, their weight and that of the others. */
    private final double[] weightBelow;

    private final double[] weightAbove;

    Atoms(TileMarginal marginal, DoubleUnaryOperator weightAt) {
        this.values = marginal.atoms().map(x -> x + 0.0).sorted().distinct().toArray();
        this.before = Arrays.stream(this.values)
                .map(x -> marginal.foldedCdf(Math.nextDown(x)))
                .toArray();
        this.after = Arrays.stream(this.values).map(marginal::foldedCdf).toArray();
        this.weightBelow = new double[values.length + 1];
        this.weightAbove = new double[values.length + 1];
        for (int up = 0, down = values.length - 1; down >= 0; up++, down--) {
            weightBelow[up + 1] = weightBelow[up] + weightAt.applyAsDouble(values[up]);
            weightAbove[down] = weightAbove[down + 1] + weightAt.applyAsDouble(values[down]);
        }
    }

    /** How many atoms lie wholly below a level. */
    private int below(double level) {
        int low = 0;
        for (int high = values.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (Folded.difference(after[middle], level) > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Turns levels into those of what is left without the atoms, which has this weight. */
    void remove(double weightLeft, double[] levels, int count) {
        for (int i = 0; i < count; i++) {
            int below = below(levels[i]);
            levels[i] = Folded.of(
                    Math.max(Folded.probability(levels[i]) - weightBelow[below], 0) / weightLeft,
                    Math.max(Folded.complement(levels[i]) - weightAbove[below], 0) / weightLeft);
            levels[i] = Math.copySign(Math.min(Math.abs(levels[i]), 0.5), levels[i]);
        }
    }

    /** Puts each quantile on its level's atom, or else strictly between the atoms on either side. */
    void settle(double[] levels, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            int next = below(levels[i]);
            if (next < values.length && Folded.difference(before[next], levels[i]) >= 0) {
                x[i] = values[next];
            } else {
                x[i] = Math.max(x[i], next > 0 ? Math.nextUp(values[next - 1]) : Double.NEGATIVE_INFINITY);
                x[i] = Math.min(x[i], next < values.length ? Math.nextDown(values[next]) : Double.POSITIVE_INFINITY);
            }
        }
    }
}
