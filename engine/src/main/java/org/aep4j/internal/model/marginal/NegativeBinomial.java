package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.special.DoubleDouble;
import org.aep4j.internal.numerics.special.SaddlePoint;
import org.apache.commons.numbers.core.DD;

/**
 * The negative binomial distribution: a Poisson count whose mean has a gamma distribution of shape {@code size}. Its
 * mass at k is size/(size + k) times the binomial mass of k failures and {@code size} successes.
 */
public final class NegativeBinomial extends CountMarginal {
    private final DD size;
    private final DD stirlingErrorOfSize;

    /** The probability of success, size/(size + mean). */
    private final DD p;

    private final DD q;

    private NegativeBinomial(double mean, double variance, DD size) {
        super(Double.POSITIVE_INFINITY, mean, variance);
        this.size = size;
        this.stirlingErrorOfSize = SaddlePoint.stirlingError(size);
        this.p = size.divide(size.add(mean));
        this.q = DD.of(mean).divide(size.add(mean));
    }

    public static TileMarginal withSize(double mean, double size) {
        requireMean(mean);
        Require.positive("size", size);
        Require.that(mean <= LARGEST * size, "size", "at least 1e-12 times the mean", size);
        return mean == 0 ? Poisson.of(0) : new NegativeBinomial(mean, mean + mean * mean / size, DD.of(size));
    }

    public static TileMarginal withVariance(double mean, double variance) {
        return requireOverdispersion(mean, variance)
                ? new NegativeBinomial(mean, variance, DD.ofSquare(mean).divide(DD.ofDifference(variance, mean)))
                : Poisson.of(mean);
    }

    @Override
    CountGeneratingFunction generatingFunction() {
        return CountGeneratingFunction.negativeBinomial(mean, size.hi());
    }

    @Override
    DD logMass(DD k) {
        if (k.isZero()) {
            return DoubleDouble.log1p(q.divide(p)).multiply(size).negate();
        }
        return SaddlePoint.logBinomial(k, size, q, p, k.subtract(mean).multiply(p), stirlingErrorOfSize)
                .subtract(DoubleDouble.log1p(k.divide(size)));
    }

    @Override
    DD massRatio(double k, DD previous) {
        return size.add(k).multiply(q).divide(k + 1);
    }
}
