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

/**
 * A copula that is evaluated a tile at a time. Single values go through the same formula. Safe to share between
 * threads.
 */
public abstract class TileCopula extends RecipeHolder implements Copula {
    /**
     * A {@link #tailCoupling} that holds for any copula, as every exponent above 1 does. As a factor, it turns p^κ into
     * a power that lies below any multiple of that.
     */
    public static final double ANY_COUPLING = 1 + 1e-12;

    /** The copula itself if it is built in, and otherwise an adapter for the user's. */
    public static TileCopula of(Copula copula) {
        return copula instanceof TileCopula builtIn ? builtIn : new UserCopula(copula);
    }

    /** What this copula offers the methods. */
    public abstract CopulaCapabilities capabilities();

    /**
     * The cdf of one of this copula's margins, within the limit of its {@link CopulaCdf}.
     *
     * @param kept by risk, whether the margin has it
     * @param resolution the smallest probability, in either tail, that must not be rounded away
     */
    public abstract CopulaKernel kernel(boolean[] kept, double resolution);

    /**
     * The Rosenblatt transform of some of the risks, if the copula has {@link Conditionals}. A reflected copula gives
     * that of its base.
     *
     * @param risks in one of the {@link ConditioningOrders}; those that the earlier ones determine are moved to the
     *     end, in place
     * @param latent whether to start from latent variables, where that makes a long path cheaper
     */
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        throw new IllegalStateException("this copula has no conditional distributions");
    }

    /** How many of these risks are random given the others before them, if the copula has {@link Conditionals}. */
    public int freeRisks(int[] risks) {
        RosenblattTransform rosenblatt = rosenblatt(risks.clone(), true);
        return (int)
                IntStream.range(0, risks.length).filter(rosenblatt::isRandom).count();
    }

    /**
     * How far one risk's tail draws another risk into a tail of its own, as an exponent κ. Given that the first is at
     * the tail probability p → 0, there is a chance, bounded away from 0, that every other stays at a tail probability
     * above K·p^κ: for some K if κ is 0, and otherwise for any K. It shows where heavy tails cannot cancel.
     */
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        return ANY_COUPLING;
    }

    /** Refuses a dimension in which this is no copula. */
    public void checkDimension(int dimension) {}

    /** The simplest form of this copula for this many risks, after {@link #checkDimension}. */
    public TileCopula inDimension(int dimension) {
        checkDimension(dimension);
        return this;
    }

    /**
     * This copula with each coordinate repeated so many times, each time as a risk of its own. Only loadings and
     * reflected positions tell coordinates apart.
     */
    public TileCopula repeated(int[] counts) {
        return this;
    }

    /** This copula with some risks reflected. A family that is closed under reflection gives its own member. */
    protected TileCopula reflected(Reflection reflection) {
        return new ReflectedCopula(this, reflection);
    }

    /** Whether 1 − U is known to have this same copula. */
    protected boolean isRadiallySymmetric() {
        return false;
    }

    @Override
    public final double cdf(double... u) {
        Require.that(u.length > 0, "the number of arguments", "at least 1", u.length);
        TileCopula copula = inDimension(u.length);
        double[] folded = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            folded[k] = FoldedProbability.of(Require.between("u." + (k + 1), u[k], 0, 1), 1 - u[k]);
        }
        return FoldedProbability.probability(copula.foldedCdf(folded));
    }

    /** The copula at one point, from and to {@link FoldedProbability folded} probabilities. */
    public double foldedCdf(double[] u) {
        int dimension = u.length;
        boolean[] all = new boolean[dimension];
        Arrays.fill(all, true);
        double smallestTail =
                Arrays.stream(u).map(Math::abs).filter(tail -> tail > 0).min().orElse(1);
        CopulaKernel kernel = kernel(all, smallestTail * CopulaKernel.NEGLIGIBLE_SHARE);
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
