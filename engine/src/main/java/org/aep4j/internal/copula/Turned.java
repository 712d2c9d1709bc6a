package org.aep4j.internal.copula;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.kernel.Folded;

/**
 * A survival copula: the law of 1 − U. Its joint survival function is the base copula at the marginal survival
 * probabilities, so the mass of a box costs no more than under the base copula.
 */
public final class Turned extends TileCopula {
    private static final int LARGEST_POINTWISE_DIMENSION = 20;

    private final TileCopula base;

    private Turned(TileCopula base) {
        this.base = base;
    }

    public static TileCopula turn(TileCopula copula) {
        if (copula instanceof Independence || copula instanceof Comonotone) {
            return copula;
        }
        return copula instanceof Turned turned ? turned.base : new Turned(copula);
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return base.kernel(kept, resolution);
    }

    @Override
    public void checkDimension(int dimension) {
        base.checkDimension(dimension);
    }

    @Override
    public boolean isTurned() {
        return true;
    }

    /** Inclusion and exclusion over the variables that exceed their u. */
    @Override
    public double foldedCdf(double[] u) {
        Require.between("the number of arguments of a survival copula", u.length, 1, LARGEST_POINTWISE_DIMENSION);
        double bases = 0;
        double rest = 0;
        double highest = 1;
        double[] survival = new double[u.length];
        for (int subset = 0; subset < 1 << u.length; subset++) {
            for (int k = 0; k < u.length; k++) {
                survival[k] = (subset >> k & 1) == 1 ? -u[k] : Folded.ONE;
                highest = Math.min(highest, Folded.probability(u[k]));
            }
            double term = base.foldedCdf(survival);
            int sign = Integer.bitCount(subset) % 2 == 0 ? 1 : -1;
            bases += sign * Folded.base(term);
            rest += sign * term;
        }
        return Folded.of(Math.min(Math.max(bases + rest, 0), highest), Math.max(1 - bases - rest, 0));
    }
}
