package org.aep4j;

import java.util.List;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.marginal.Beta;
import org.aep4j.internal.marginal.Burr;
import org.aep4j.internal.marginal.Constant;
import org.aep4j.internal.marginal.Exponential;
import org.aep4j.internal.marginal.Gamma;
import org.aep4j.internal.marginal.GeneralizedPareto;
import org.aep4j.internal.marginal.Lognormal;
import org.aep4j.internal.marginal.Mixture;
import org.aep4j.internal.marginal.Normal;
import org.aep4j.internal.marginal.StudentT;
import org.aep4j.internal.marginal.Uniform;
import org.aep4j.internal.marginal.Weibull;

/**
 * The built-in marginals. They are immutable, and keep their relative accuracy in both tails. Shapes, scales and rates
 * are positive; a parameter out of range throws {@link InvalidInputException}.
 */
public final class Marginals {
    private Marginals() {}

    /** Survival (1 + x)^−shape from 0: the "Pareto" of the AEP paper. */
    public static Marginal lomax(double shape) {
        return lomax(shape, 1);
    }

    /** Survival (1 + x/scale)^−shape from 0. */
    public static Marginal lomax(double shape, double scale) {
        return GeneralizedPareto.lomax(shape, scale);
    }

    /** Survival (x/min)^−shape from min. */
    public static Marginal pareto1(double shape, double min) {
        return GeneralizedPareto.pareto1(shape, min);
    }

    /** Survival (1 + xi·(x − location)/scale)^(−1/xi) from the location, for an xi of either sign or 0. */
    public static Marginal gpd(double xi, double scale, double location) {
        return GeneralizedPareto.of(xi, scale, location);
    }

    /** Survival exp(−rate·x) from 0. */
    public static Marginal exponential(double rate) {
        return new Exponential(rate, 0);
    }

    /** Density in proportion to x^(shape − 1)·exp(−x/scale) from 0. */
    public static Marginal gamma(double shape, double scale) {
        return new Gamma(shape, scale);
    }

    /** The gamma distribution with scale 1/rate. */
    public static Marginal gammaWithRate(double shape, double rate) {
        return new Gamma(shape, 1 / Require.positive("rate", rate));
    }

    /** The exponential of a normal variable with this mean and standard deviation. */
    public static Marginal lognormal(double meanlog, double sdlog) {
        return Lognormal.of(meanlog, sdlog);
    }

    /** The lognormal distribution that itself has this mean and standard deviation. */
    public static Marginal lognormalWithMoments(double mean, double sd) {
        return Lognormal.withMoments(mean, sd);
    }

    /** Survival exp(−(x/scale)^shape) from 0. */
    public static Marginal weibull(double shape, double scale) {
        return new Weibull(shape, scale);
    }

    /** Survival 1/(1 + (x/scale)^shape) from 0. */
    public static Marginal loglogistic(double shape, double scale) {
        return new Burr(Require.positive("shape", shape), 1, scale);
    }

    /** Survival (1 + (x/scale)^c)^−k from 0. */
    public static Marginal burr(double c, double k, double scale) {
        return new Burr(c, k, scale);
    }

    /** Constant density from min to max. */
    public static Marginal uniform(double min, double max) {
        return new Uniform(min, max);
    }

    /** Density in proportion to x^(a − 1)·(1 − x)^(b − 1) from 0 to 1. */
    public static Marginal beta(double a, double b) {
        return new Beta(a, b);
    }

    /** The normal distribution. It has no lower end. */
    public static Marginal normal(double mean, double sd) {
        return new Normal(mean, sd);
    }

    /** location + scale·T, for Student's T with df degrees of freedom. It has no lower end. */
    public static Marginal t(double df, double location, double scale) {
        return new StudentT(df, location, scale);
    }

    /** All the mass at one value. */
    public static Marginal constant(double value) {
        return new Constant(value);
    }

    /** Each component with the probability of its weight. The weights add up to 1. */
    public static Marginal mixture(double[] weights, List<? extends Marginal> components) {
        return Mixture.of(weights, components);
    }
}
