package org.aep4j.internal.model.copula;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.ComonotoneRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.Loadings;
import org.aep4j.internal.model.copula.rosenblatt.NormalRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.model.copula.rosenblatt.StudentRosenblatt;
import org.aep4j.internal.numerics.special.StudentTails;
import org.jspecify.annotations.Nullable;

/** The Gaussian and t copulas. */
public final class Elliptical extends TileCopula {
    /** A t copula with more degrees of freedom rounds to the Gaussian one, also in the tails. */
    private static final double GAUSSIAN_FROM = 1e24;

    /** No method takes more free risks than this, so a larger matrix is never laid out. */
    private static final int MOST_FACTORED = 1000;

    private static final CopulaCdf CDF = new CopulaCdf(1000, Orthants.LARGEST_DIMENSION, "gaussian or t");

    /** A Cholesky factor, and what it was made for. One correlation for all pairs is the same in any order. */
    private record Factor(IntList risks, boolean latent, Loadings loadings) {}

    private final Correlation correlation;
    private final double df;
    /** By k, those of df + k. They keep the tables that they have fitted. */
    private final Map<Integer, StudentTails> tails = new ConcurrentHashMap<>();

    /** The thresholds of a call mostly put the risks in one order, and factoring a large matrix takes long. */
    private volatile @Nullable Factor latest;

    private Elliptical(Correlation correlation, double df) {
        this.correlation = correlation;
        this.df = df;
    }

    public static TileCopula gaussian(Correlation correlation) {
        return new Elliptical(correlation, GAUSSIAN_FROM);
    }

    public static TileCopula student(Correlation correlation, double df) {
        return new Elliptical(correlation, Require.positive("df", df));
    }

    private StudentTails tails(int extraDf) {
        return tails.computeIfAbsent(extraDf, extra -> new StudentTails(df + extra));
    }

    @Override
    public void checkDimension(int dimension) {
        correlation.checkDimension(dimension);
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        int[] risks = IntStream.range(0, kept.length).filter(risk -> kept[risk]).toArray();
        CDF.require(risks.length);
        return new Orthants(
                correlation.among(risks), df >= GAUSSIAN_FROM ? new Radial.Normal() : new Radial.Student(df, tails(0)));
    }

    @Override
    public CopulaCapabilities capabilities() {
        return CopulaCapabilities.of(CDF, ConditionalQuantiles.FORMULA, this::latentVariable);
    }

    private Optional<LatentVariable> latentVariable() {
        if (!correlation.isCommon() || correlation.common() < 0) {
            return Optional.empty();
        }
        return Optional.of(
                df >= GAUSSIAN_FROM
                        ? OneFactorVariable.gaussian(correlation.common())
                        : OneFactorVariable.student(correlation.common(), df, tails(0)));
    }

    @Override
    public int freeRisks(int[] risks) {
        boolean tooMany = risks.length > MOST_FACTORED && !correlation.isPerfect();
        return correlation.isDefinite(risks.length) || tooMany ? risks.length : super.freeRisks(risks);
    }

    private Loadings loadings(int[] risks, boolean latent) {
        IntList key = IntList.of(correlation.isCommon() ? new int[risks.length] : risks.clone());
        Factor known = latest;
        if (known == null || known.latent != latent || !known.risks.equals(key)) {
            double[][] matrix = correlation.among(risks);
            known = new Factor(key, latent, latent ? Loadings.withCommonFactor(matrix) : Loadings.of(matrix));
            latest = known;
        }
        return known.loadings;
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        if (risks.length > MOST_FACTORED && correlation.isPerfect()) {
            return new ComonotoneRosenblatt();
        }
        Loadings loadings = loadings(risks, latent);
        int[] preferred = risks.clone();
        int[] order = loadings.order();
        Arrays.setAll(risks, k -> preferred[order[k]]);
        if (df >= GAUSSIAN_FROM) {
            return NormalRosenblatt.gaussian(loadings);
        }
        return latent
                ? NormalRosenblatt.scaled(loadings, df, tails(0))
                : new StudentRosenblatt(
                        loadings,
                        IntStream.range(0, risks.length).mapToObj(this::tails).toList());
    }
}
