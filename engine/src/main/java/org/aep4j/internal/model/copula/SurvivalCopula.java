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
    /** The most arguments below 1 in {@link #foldedCdf}, whose sum has 2^d terms. It limits only the cost. */
    private static final int LARGEST_POINTWISE_DIMENSION = 20;

    private final TileCopula base;

    private SurvivalCopula(TileCopula base) {
        this.base = base;
    }

    /** The copula of 1 − U. The copula itself or its base is reused where that is the same law. */
    public static TileCopula survivalOf(TileCopula copula) {
        if (copula.isRadiallySymmetric()) {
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

    /** By inclusion and exclusion: P[all U_k ≤ u_k] = Σ (−1)^|A|·P[U_k > u_k for k in A], over the subsets A. */
    @Override
    public double foldedCdf(double[] u) {
        // No coordinate exceeds 1, so an argument of 1 has no part in the sum.
        int[] belowOne = IntStream.range(0, u.length)
                .filter(k -> FoldedProbability.complement(u[k]) > 0)
                .toArray();
        Require.between(
                "the number of arguments below 1 of a survival copula",
                belowOne.length,
                0,
                LARGEST_POINTWISE_DIMENSION);
        double whole = 0;
        double fraction = 0;
        double upperBound = 1;
        double[] survival = new double[u.length];
        Arrays.fill(survival, FoldedProbability.ONE);
        for (int subset = 0; subset < 1 << belowOne.length; subset++) {
            for (int k = 0; k < belowOne.length; k++) {
                survival[belowOne[k]] = (subset >> k & 1) == 1 ? -u[belowOne[k]] : FoldedProbability.ONE;
                upperBound = Math.min(upperBound, FoldedProbability.probability(u[belowOne[k]]));
            }
            double term = base.foldedCdf(survival);
            int sign = Integer.bitCount(subset) % 2 == 0 ? 1 : -1;
            whole += sign * FoldedProbability.base(term);
            fraction += sign * term;
        }
        return FoldedProbability.of(
                Math.min(Math.max(whole + fraction, 0), upperBound), Math.max(1 - whole - fraction, 0));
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
