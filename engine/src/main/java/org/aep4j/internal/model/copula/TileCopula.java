package org.aep4j.internal.model.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.RecipeHolder;

/** A copula that is evaluated an array at a time. Single values go through the same formula. */
public abstract class TileCopula extends RecipeHolder implements Copula {
    public static TileCopula of(Copula copula) {
        return copula instanceof TileCopula builtIn ? builtIn : new UserCopula(copula);
    }

    /** What this copula offers the methods. */
    public abstract CopulaCapabilities capabilities();

    /**
     * The kernel of one of this copula's margins.
     *
     * @param kept which of the variables the margin has
     * @param resolution the smallest probability, in either tail, that must not be rounded away
     */
    public abstract CopulaKernel kernel(boolean[] kept, double resolution);

    /**
     * The conditional distributions of some of the risks, if it has {@link Conditionals}. For a turned copula they are those of its
     * base.
     *
     * @param risks in the order that is wanted; those that the earlier ones fix are moved to the end, in place
     * @param latent whether to start from latent variables where that makes a long chain cheaper
     */
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        throw new IllegalStateException("this copula has no chain");
    }

    /** How many of these risks are not fixed by the others, if it has {@link Conditionals}. */
    public int freeRisks(int[] risks) {
        RosenblattTransform rosenblatt = rosenblatt(risks.clone(), true);
        return (int)
                IntStream.range(0, risks.length).filter(rosenblatt::isRandom).count();
    }

    /** Refuses a dimension in which this is no copula. */
    public void checkDimension(int dimension) {}

    @Override
    public final double cdf(double... u) {
        Require.that(u.length > 0, "the number of arguments", "at least 1", u.length);
        checkDimension(u.length);
        double[] folded = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            folded[k] = FoldedProbability.of(Require.between("u." + (k + 1), u[k], 0, 1), 1 - u[k]);
        }
        return FoldedProbability.probability(foldedCdf(folded));
    }

    /** The copula at one point, from and to {@link FoldedProbability} probabilities. */
    public double foldedCdf(double[] u) {
        int dimension = u.length;
        boolean[] all = new boolean[dimension];
        Arrays.fill(all, true);
        double nearestEnd =
                Arrays.stream(u).map(Math::abs).filter(gap -> gap > 0).min().orElse(1);
        CopulaKernel kernel = kernel(all, nearestEnd * 1e-20);
        TileMath math = TileMath.scalar(dimension * Kernels.LANES);
        double[] table = math.newArray();
        int[] rows = new int[dimension];
        for (int k = 0; k < dimension; k++) {
            rows[k] = k * Kernels.LANES;
            table[rows[k]] = u[k];
        }
        kernel.terms(math, table, table.length);
        double[] value = math.newArray();
        kernel.combine(math, table, rows, dimension, 1, value);
        return value[0];
    }
}
