package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A unimodal distribution on 0, 1, 2, … that is not a constant. A family gives its masses. Both tails, the quantiles
 * and the stop-loss transforms are sums of those, from a {@link CountTable} that is built on first use.
 */
public abstract class CountMarginal extends DiscreteMarginal {
    /**
     * The limit of a mean, of a number of trials, and of variance/mean. Derived: every count whose mass does not
     * underflow is then below 2^53, and each mass is far above the rounding of its tail.
     */
    static final double LARGEST = 1e12;

    final double mean;
    final double variance;
    private final AtomSet atoms = new CountAtoms(this);
    private volatile @Nullable CountTable table;

    CountMarginal(double upperEnd, double mean, double variance) {
        super(0, upperEnd);
        this.mean = mean;
        this.variance = variance;
    }

    static double requireMean(double mean) {
        return Require.that(
                mean == 0 || (mean >= Require.SMALLEST && mean <= LARGEST), "mean", "0, or from 1e-100 to 1e12", mean);
    }

    /** Checks the mean and variance of a Poisson count with a random mean, and tells whether that mean varies. */
    static boolean requireOverdispersion(double mean, double variance) {
        requireMean(mean);
        Require.finite("variance", variance);
        Require.that(
                variance >= mean,
                "variance",
                "at least the mean, " + Require.text(mean) + " (for a count that varies less, use binomial)",
                variance);
        Require.that(
                variance <= LARGEST * mean,
                "variance",
                mean == 0 ? "0 where the mean is 0" : "at most 1e12 times the mean",
                variance);
        return variance > mean;
    }

    /**
     * log P[X = k], with an absolute error far below an ulp of 1 unless the mass underflows. From {@link
     * CountPanel#LEAST_MARGIN} inside the support, k may be any real number, and the function is analytic.
     */
    abstract DD logMass(DD k);

    /** P[X = k + 1]/P[X = k] for k ≥ 1, given that ratio at k − 1. */
    abstract DD massRatio(double k, DD previous);

    /** Its probability generating function, for a compound's frequency. */
    abstract CountGeneratingFunction generatingFunction();

    final CountTable table() {
        CountTable known = table;
        if (known == null) {
            known = CountTableBuilder.build(this);
            table = known;
        }
        return known;
    }

    @Override
    public final void cdf(TileMath math, double origin, double[] x, int count) {
        CountTable known = table();
        for (int i = 0; i < count; i++) {
            // The sum may have rounded across a whole number.
            double nearest = Math.rint(origin + x[i]);
            x[i] = known.foldedCdf(x[i] >= nearest - origin ? nearest : nearest - 1);
        }
    }

    @Override
    final void invert(TileMath math, double[] u, int count) {
        CountTable known = table();
        for (int i = 0; i < count; i++) {
            u[i] = known.quantile(u[i]);
        }
    }

    @Override
    final AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    final Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }

    @Override
    final Moments newMoments() {
        return new Moments(this) {
            @Override
            ValueWithError finiteMean() {
                return RunningError.rounded(CountMarginal.this.mean);
            }

            @Override
            ValueWithError finiteVariance() {
                return RunningError.rounded(variance);
            }

            @Override
            ValueWithError finiteStopLoss(double x, boolean upper) {
                return table().stopLoss(x, upper);
            }

            @Override
            ValueWithError finiteLimitedExpectedValue(double x) {
                return table().limitedExpectedValue(x);
            }
        };
    }
}
