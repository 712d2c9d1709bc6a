package org.aep4j.internal.model.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * A survival copula: the law of 1 − U. Its joint survival function is the base copula at the marginal survival
 * probabilities, so the mass of a box costs no more than under the base copula.
 */
public final class SurvivalCopula extends TileCopula {
    private static final int LARGEST_POINTWISE_DIMENSION = 20;

    private final TileCopula base;

    private SurvivalCopula(TileCopula base) {
        this.base = base;
    }

    public static TileCopula turn(TileCopula copula) {
        if (copula instanceof Independence || copula instanceof Comonotone || copula instanceof Elliptical) {
            return copula;
        }
        return copula instanceof SurvivalCopula survivalForm ? survivalForm.base : new SurvivalCopula(copula);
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
    public CopulaCapabilities capabilities() {
        return base.capabilities().reflected();
    }

    /** Inclusion and exclusion over the variables that exceed their u. */
    @Override
    public double foldedCdf(double[] u) {
        // A variable at 1 never exceeds it, and has no part in the sum.
        int[] open = IntStream.range(0, u.length)
                .filter(k -> FoldedProbability.complement(u[k]) > 0)
                .toArray();
        Require.between(
                "the number of arguments below 1 of a survival copula", open.length, 0, LARGEST_POINTWISE_DIMENSION);
        double bases = 0;
        double rest = 0;
        double highest = 1;
        double[] survival = new double[u.length];
        Arrays.fill(survival, FoldedProbability.ONE);
        for (int subset = 0; subset < 1 << open.length; subset++) {
            for (int k = 0; k < open.length; k++) {
                survival[open[k]] = (subset >> k & 1) == 1 ? -u[open[k]] : FoldedProbability.ONE;
                highest = Math.min(highest, FoldedProbability.probability(u[open[k]]));
            }
            double term = base.foldedCdf(survival);
            int sign = Integer.bitCount(subset) % 2 == 0 ? 1 : -1;
            bases += sign * FoldedProbability.base(term);
            rest += sign * term;
        }
        return FoldedProbability.of(Math.min(Math.max(bases + rest, 0), highest), Math.max(1 - bases - rest, 0));
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        return base.rosenblatt(risks, latent);
    }

    @Override
    public int freeRisks(int[] risks) {
        return base.freeRisks(risks);
    }
}
