package org.aep4j.internal.model.marginal.pgf;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;

/** Σ mass·φ^count over a table of rising counts, by Horner's rule. */
final class TablePgf extends CountGeneratingFunction {
    /** Terms that add up to less than this are left out. Chosen: far below the rounding of G(1) = 1. */
    private static final double NEGLIGIBLE = 1e-24;

    private final double[] counts;
    private final LogWeights masses;

    /** The first and last entries that are not negligible. */
    private final int first;

    private final int last;

    TablePgf(double[] counts, LogWeights masses) {
        this.counts = counts;
        this.masses = masses;
        int low = 0;
        for (double tail = masses.weight(0); tail < NEGLIGIBLE; tail += masses.weight(low)) {
            low++;
        }
        // The negligible terms are measured against all but the first, which may be the whole of a rare count.
        double rest = 0;
        for (int i = low + 1; i < counts.length; i++) {
            rest += masses.weight(i);
        }
        int high = counts.length - 1;
        for (double tail = masses.weight(high); high > low && tail <= NEGLIGIBLE * rest; tail += masses.weight(high)) {
            high--;
        }
        this.first = low;
        this.last = high;
    }

    private double[] exponents(double t) {
        return Arrays.stream(counts).map(count -> times(t, count)).toArray();
    }

    @Override
    public double cumulant(double t) {
        return masses.logMeanExp(exponents(t));
    }

    @Override
    public double mean() {
        return masses.mean(counts);
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        // From the end that gains, so that a large t·count does not round the masses' logarithms away.
        double origin = counts[t > 0 ? last : first];
        return new TablePgf(
                counts,
                masses.tilted(
                        Arrays.stream(counts).map(count -> t * (count - origin)).toArray()));
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        ComplexTile argument = value.borrowCopy(count);
        ComplexTile power = value.borrowCopy(count);
        int top = lastThatCounts(argument, count);
        value.fill(masses.weight(top), count);
        slope.fill(0, count);
        for (int entry = top; entry >= first; entry--) {
            double gap = counts[entry] - (entry > first ? counts[entry - 1] : 0);
            if (gap == 0) {
                break;
            }
            // (φ^gap·value)′ = φ^(gap − 1)·(φ·slope + gap·value).
            slope.multiply(argument, count);
            slope.addScaled(gap, value, count);
            value.multiply(argument, count);
            if (gap > 1) {
                power.set(argument, count);
                power.power((long) gap - 1, count);
                slope.multiply(power, count);
                value.multiply(power, count);
            }
            value.affine(1, entry > first ? masses.weight(entry - 1) : 0, count);
            Checkpoint.poll();
        }
        power.release();
        argument.release();
    }

    /** The last entry whose power of the largest |φ| is not negligible. Most of a spectrum needs only the first. */
    private int lastThatCounts(ComplexTile argument, int count) {
        double largestSquare = 0;
        for (int i = 0; i < count; i++) {
            largestSquare = Math.max(largestSquare, argument.re[i] * argument.re[i] + argument.im[i] * argument.im[i]);
        }
        if (largestSquare >= 1) {
            return last;
        }
        double greatestCount = 2 + 2 * StrictMath.log(NEGLIGIBLE) / StrictMath.log(largestSquare);
        int found = Arrays.binarySearch(counts, first, last + 1, Math.ceil(greatestCount));
        return Math.min(found >= 0 ? found : -found - 1, last);
    }
}
