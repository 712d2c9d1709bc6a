package org.aep4j.internal.model.copula.elliptical;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.copula.ConstantLatentVariable;
import org.aep4j.internal.model.copula.CopulaCapabilities;
import org.aep4j.internal.model.copula.CopulaCdf;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.Reflection;
import org.aep4j.internal.model.copula.RiskTail;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.correlation.Correlation;
import org.aep4j.internal.model.copula.correlation.Factors;
import org.aep4j.internal.model.copula.correlation.PrincipalFactors;
import org.aep4j.internal.model.copula.correlation.ReflectedCorrelation;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.special.StudentTails;
import org.jspecify.annotations.Nullable;

/** The Gaussian and t copulas, for any {@link Correlation}, singular ones too. */
public final class Elliptical extends TileCopula {
    /** The df from which a t copula rounds to the Gaussian one, also in the tails. It stands for the Gaussian. */
    private static final double GAUSSIAN_FROM = 1e24;

    /**
     * Up to this many risks, or two for each factor, simulation uses their matrix even if they have factors. It is then
     * as small as the loadings. Chosen; it affects only the cost.
     */
    private static final int FEW_RISKS = 4;

    /** The most risks whose matrix is built and factored. No method takes more free risks. */
    private static final int MOST_FACTORED = 1000;

    /**
     * The time of one value of the cdf, which is an integral, in values of an Archimedean one. It is an order of
     * magnitude, not a fit, and scales only the default limits on evaluations and the choice of method.
     */
    private static final double CDF_COST = 1000;

    private static final CopulaCdf CDF = new CopulaCdf(CDF_COST, EllipticalCdf.LARGEST_DIMENSION, "gaussian or t");

    /** Loadings, and the order that they were made for. One correlation for all pairs is the same in any order. */
    private record CachedLoadings(IntList risks, boolean latent, CholeskyLoadings loadings) {}

    private final Correlation correlation;
    private final double df;
    /** By k, the t distribution with df + k degrees of freedom. Each keeps the tables that it has fitted. */
    private final Map<Integer, StudentTails> tails = new ConcurrentHashMap<>();

    /** The latest loadings, kept since a call's thresholds mostly share one order, and factoring takes long. */
    private volatile @Nullable CachedLoadings latest;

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
    public TileCopula repeated(int[] counts) {
        return new Elliptical(correlation.repeated(counts), df);
    }

    @Override
    protected boolean isRadiallySymmetric() {
        return true;
    }

    /**
     * Given a far normal score z, another is about ρ·z, whose tail probability is p^(ρ²). Given a far t score, the
     * others are that score times a t vector, which has mass in every orthant unless the matrix is singular.
     */
    @Override
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        double rho = correlation.among(new int[] {given.risk(), other.risk()})[0][1];
        double pull = given.upper() == other.upper() ? rho : -rho;
        if (df >= GAUSSIAN_FROM) {
            return pull > 0 ? ANY_COUPLING * pull * pull : 0;
        }
        return pull < 0 || correlation.isDefinite(dimension) ? 0 : ANY_COUPLING;
    }

    @Override
    protected TileCopula reflected(Reflection reflection) {
        return new Elliptical(new ReflectedCorrelation(correlation, reflection), df);
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        int[] risks = IntStream.range(0, kept.length).filter(risk -> kept[risk]).toArray();
        CDF.require(risks.length);
        return new EllipticalCdf(
                correlation.among(risks),
                df >= GAUSSIAN_FROM ? new RadialLaw.NormalRadialLaw() : new RadialLaw.StudentRadialLaw(df, tails(0)));
    }

    @Override
    public CopulaCapabilities capabilities() {
        return CopulaCapabilities.of(CDF, ConditionalQuantiles.FORMULA, this::latentVariable);
    }

    private ScoreMap scoreMap() {
        return df >= GAUSSIAN_FROM ? new ScoreMap.GaussianScores() : new StudentMixing(df, tails(0));
    }

    private Optional<LatentVariable> latentVariable(int[] risks) {
        return PrincipalFactors.of(correlation, risks)
                .map(factors -> factors.count() == 0 && df >= GAUSSIAN_FROM
                        ? new ConstantLatentVariable()
                        : new FactorVariable(factors, scoreMap(), risks));
    }

    /** The factors, if there are so few of them that a matrix of this many risks would be larger. */
    private Optional<Factors> fewFactors(int risks) {
        return correlation.factors().filter(factors -> risks > Math.max(FEW_RISKS, 2 * factors.count()));
    }

    @Override
    public int freeRisks(int[] risks) {
        if (correlation.isDefinite(risks.length)) {
            return risks.length;
        }
        Optional<Factors> factors = fewFactors(risks.length);
        if (factors.isEmpty()) {
            return risks.length > MOST_FACTORED ? risks.length : super.freeRisks(risks);
        }
        Factors known = factors.get();
        int[] determined =
                Arrays.stream(risks).filter(risk -> known.residualSd(risk) == 0).toArray();
        return risks.length
                - determined.length
                + CholeskyLoadings.of(correlation, determined).rank();
    }

    private CholeskyLoadings loadings(int[] risks, boolean latent) {
        IntList key = IntList.of(correlation.isExchangeable() ? new int[risks.length] : risks.clone());
        CachedLoadings known = latest;
        if (known == null || known.latent != latent || !known.risks.equals(key)) {
            known = new CachedLoadings(
                    key,
                    latent,
                    latent
                            ? CholeskyLoadings.withCommonFactor(correlation.among(risks))
                            : CholeskyLoadings.of(correlation, risks));
            latest = known;
        }
        return known.loadings;
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        Optional<Factors> factors = fewFactors(risks.length);
        if (latent && factors.isPresent()) {
            FactorFilter filter = new FactorFilter(factors.get(), risks);
            reorder(risks, filter.order());
            return new FactorRosenblatt(filter, scoreMap());
        }
        CholeskyLoadings loadings = loadings(risks, latent);
        reorder(risks, loadings.order());
        return latent || df >= GAUSSIAN_FROM
                ? new NormalRosenblatt(loadings, scoreMap())
                : new StudentRosenblatt(
                        loadings,
                        IntStream.range(0, loadings.rank())
                                .mapToObj(this::tails)
                                .toList());
    }

    private static void reorder(int[] risks, int[] order) {
        int[] preferred = risks.clone();
        Arrays.setAll(risks, k -> preferred[order[k]]);
    }
}
