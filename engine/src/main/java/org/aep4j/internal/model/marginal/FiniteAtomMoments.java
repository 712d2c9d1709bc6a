package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.rounded;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/**
 * The contributions of finitely many atoms to moments; their masses need not add up to 1. A stop-loss transform takes
 * one search, in cumulative sums of positive terms. Immutable.
 */
final class FiniteAtomMoments {
    private final FiniteAtoms atoms;

    /** By atom, Σ mass·(value − its value) over the atoms above it. */
    private final double[] upperStopLoss;

    /** By atom, Σ mass·(its value − value) over the atoms below it. */
    private final double[] lowerStopLoss;

    /** By index, Σ mass·value over the atoms before it. */
    private final double[] meanBefore;

    /** The same of |value|, which sets the rounding error. */
    private final double[] sizeBefore;

    FiniteAtomMoments(FiniteAtoms atoms) {
        int count = atoms.size();
        this.atoms = atoms;
        this.upperStopLoss = new double[count];
        this.lowerStopLoss = new double[count];
        this.meanBefore = new double[count + 1];
        this.sizeBefore = new double[count + 1];
        Sum above = Sum.create();
        Sum below = Sum.create();
        for (int up = 1, down = count - 2; up < count; up++, down--) {
            below.addProduct(atoms.massBefore(up), atoms.value(up) - atoms.value(up - 1));
            above.addProduct(atoms.massFrom(down + 1), atoms.value(down + 1) - atoms.value(down));
            lowerStopLoss[up] = below.getAsDouble();
            upperStopLoss[down] = above.getAsDouble();
        }
        Sum mean = Sum.create();
        for (int i = 0; i < count; i++) {
            meanBefore[i + 1] = mean.addProduct(atoms.mass(i), atoms.value(i)).getAsDouble();
            sizeBefore[i + 1] = sizeBefore[i] + atoms.mass(i) * Math.abs(atoms.value(i));
        }
    }

    /** Σ mass·value. */
    ValueWithError mean() {
        return partialMean(atoms.size());
    }

    private ValueWithError partialMean(int count) {
        return RunningError.of(meanBefore[count], rounded(sizeBefore[count]).error());
    }

    /** Σ mass·(value − centre)². */
    ValueWithError squareAbout(double centre) {
        Sum total = Sum.create();
        for (int i = 0; i < atoms.size(); i++) {
            double distance = atoms.value(i) - centre;
            total.addProduct(atoms.mass(i) * distance, distance);
        }
        return product(rounded(1), rounded(total.getAsDouble()));
    }

    /** Σ mass·(value − x)⁺, or for the lower tail Σ mass·(x − value)⁺. */
    ValueWithError stopLoss(double x, boolean upper) {
        int next = atoms.countUpTo(0, x);
        if (next == (upper ? atoms.size() : 0)) {
            return ValueWithError.ZERO;
        }
        return upper
                ? sum(
                        rounded(upperStopLoss[next]),
                        product(rounded(atoms.massFrom(next)), difference(atoms.value(next), x)))
                : sum(
                        rounded(lowerStopLoss[next - 1]),
                        product(rounded(atoms.massBefore(next)), difference(x, atoms.value(next - 1))));
    }

    /** Σ mass·min(value, x). */
    ValueWithError limitedExpectedValue(double x) {
        int next = atoms.countUpTo(0, x);
        return next == atoms.size() ? mean() : sum(partialMean(next), product(x, rounded(atoms.massFrom(next))));
    }
}
