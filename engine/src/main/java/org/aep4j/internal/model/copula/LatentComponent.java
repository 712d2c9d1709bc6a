package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.special.NormalTails;

/** The law of one component of a {@link LatentVariable}. Safe to share between threads. */
public sealed interface LatentComponent {
    /**
     * A standard normal factor.
     *
     * @param posteriorSd its standard deviation given the risks and any {@link Continuous} component, or less. Its
     *     density times any conditional expectation is a mixture of normal densities that are at least this wide
     * @param peakWidth the least distance in which the conditional mean of a sum of the risks can turn from an extreme
     *     by about its standard deviation
     */
    record NormalFactor(double posteriorSd, double peakWidth) implements LatentComponent {}

    /** One with a density, as an analytic and monotone function of its normal score. */
    record Continuous(TileFunction fromNormalScore) implements LatentComponent {
        /** The one with this quantile function of a folded probability. */
        public static Continuous withQuantile(TileFunction quantile) {
            return new Continuous((math, scores, count) -> {
                NormalTails.cdf(math, scores, count);
                quantile.apply(math, scores, count);
            });
        }
    }

    /** The logarithm of a whole number V ≥ 1. */
    non-sealed interface LogWholeNumber extends LatentComponent {
        /** log P[V = n] at log n, continued analytically between the whole numbers. */
        double logMass(double logN);

        /** A bound on log P[V > n] at log n, which falls to −∞. */
        double logTailBound(double logN);
    }
}
