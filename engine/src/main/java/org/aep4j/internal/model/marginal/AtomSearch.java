package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Finds atoms from the cdf alone, as jumps between neighbouring doubles. An interval that holds less than the least
 * mass sought holds no such atom, and any other is bisected, so each atom costs at most 64 values of the cdf.
 */
public final class AtomSearch {
    private final TileMarginal marginal;
    private final double leastMass;
    private final DoubleArrayList values = new DoubleArrayList();
    private final DoubleArrayList masses = new DoubleArrayList();

    private AtomSearch(TileMarginal marginal, double leastMass) {
        this.marginal = marginal;
        this.leastMass = leastMass;
    }

    /**
     * The atoms in (low, high] that have at least the given mass, up to the error of the cdf, and lie within
     * ±{@link Horizons#FARTHEST}. Continuous mass in the range costs about 4/leastMass values for each unit.
     */
    public static AtomSet find(TileMarginal marginal, double low, double high, double leastMass) {
        AtomSearch search = new AtomSearch(marginal, Require.positive("leastMass", leastMass));
        double from = Math.max(low, -Horizons.FARTHEST);
        double to = Math.min(high, Horizons.FARTHEST);
        search.bisect(from, marginal.foldedCdf(from), to, marginal.foldedCdf(to));
        return new FiniteAtoms(search.values.toDoubleArray(), search.masses.toDoubleArray());
    }

    private void bisect(double low, double cdfAtLow, double high, double cdfAtHigh) {
        double mass = FoldedProbability.difference(cdfAtLow, cdfAtHigh);
        if (mass < leastMass) {
            return;
        }
        if (Math.nextUp(low) >= high) {
            values.add(high + 0.0);
            masses.add(mass);
            return;
        }
        double middle = BatchRootFinder.bitwiseMidpoint(low, high);
        double cdfAtMiddle = marginal.foldedCdf(middle);
        bisect(low, cdfAtLow, middle, cdfAtMiddle);
        bisect(middle, cdfAtMiddle, high, cdfAtHigh);
    }
}
