package org.aep4j.internal.model.copula;

import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * The law of a copula's coordinates with 1 − U_k in place of some U_k, or for a survival copula of all. The base copula
 * at the survival probabilities of those risks, and the cdfs of the others, is the probability of an orthant. So the
 * mass of a box costs no more than under the base copula.
 */
public final class ReflectedCopula extends TileCopula {
    /** The most reflected arguments below 1 in {@link #foldedCdf}, whose sum has 2^d terms. It limits only the cost. */
    private static final int LARGEST_POINTWISE_DIMENSION = 20;

    private final TileCopula base;
    private final Reflection reflection;

    ReflectedCopula(TileCopula base, Reflection reflection) {
        this.base = base;
        this.reflection = reflection;
    }

    /** The reflected copula. The copula itself or its base is reused where that is the same law in any dimension. */
    public static TileCopula of(TileCopula copula, Reflection reflection) {
        if (copula instanceof FrequencyCopula driving) {
            return FrequencyCopula.of(of(driving.ofCounts(), reflection));
        }
        if (copula instanceof ReflectedCopula earlier) {
            return of(earlier.base, earlier.reflection.then(reflection));
        }
        boolean unchanged = reflection.isUniform() && (!reflection.includes(0) || copula.isRadiallySymmetric());
        return unchanged ? copula : new ReflectedCopula(copula, reflection);
    }

    @Override
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        return base.tailCoupling(inBase(given), inBase(other), dimension);
    }

    private RiskTail inBase(RiskTail tail) {
        return reflection.includes(tail.risk()) ? tail.opposite() : tail;
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return base.kernel(kept, resolution);
    }

    @Override
    public void checkDimension(int dimension) {
        base.checkDimension(dimension);
        reflection.checkDimension(dimension);
    }

    @Override
    public TileCopula inDimension(int dimension) {
        checkDimension(dimension);
        int reflected = reflection.count(dimension);
        return reflected == 0 || (reflected == dimension && base.isRadiallySymmetric())
                ? base
                : base.reflected(reflection);
    }

    @Override
    public TileCopula repeated(int[] counts) {
        return new ReflectedCopula(base.repeated(counts), reflection.repeated(counts));
    }

    @Override
    public CopulaCapabilities capabilities() {
        return base.capabilities().reflected(reflection);
    }

    /**
     * By inclusion and exclusion, over the subsets A of the reflected risks: the sum of (−1)^|A|·P[U_k > u_k for k in
     * A, and U_k ≤ u_k for the risks that are not reflected].
     */
    @Override
    public double foldedCdf(double[] u) {
        // No coordinate exceeds 1, so an argument of 1 has no part in the sum.
        int[] belowOne = IntStream.range(0, u.length)
                .filter(k -> reflection.includes(k) && FoldedProbability.complement(u[k]) > 0)
                .toArray();
        Require.between(
                "the number of arguments below 1 that a survival or reflected copula turns",
                belowOne.length,
                0,
                LARGEST_POINTWISE_DIMENSION);
        double upperBound = 1;
        double[] corner = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            upperBound = Math.min(upperBound, FoldedProbability.probability(u[k]));
            corner[k] = reflection.includes(k) ? FoldedProbability.ONE : u[k];
        }
        double whole = 0;
        double fraction = 0;
        for (int subset = 0; subset < 1 << belowOne.length; subset++) {
            for (int k = 0; k < belowOne.length; k++) {
                corner[belowOne[k]] = (subset >> k & 1) == 1 ? -u[belowOne[k]] : FoldedProbability.ONE;
            }
            double term = base.foldedCdf(corner);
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
