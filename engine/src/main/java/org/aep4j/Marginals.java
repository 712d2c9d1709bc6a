package org.aep4j;

import java.util.List;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.ComputedLaws;
import org.aep4j.internal.model.marginal.Beta;
import org.aep4j.internal.model.marginal.Binomial;
import org.aep4j.internal.model.marginal.Burr;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.Conditioned;
import org.aep4j.internal.model.marginal.Constant;
import org.aep4j.internal.model.marginal.Discrete;
import org.aep4j.internal.model.marginal.Exponential;
import org.aep4j.internal.model.marginal.Gamma;
import org.aep4j.internal.model.marginal.GeneralizedExtremeValue;
import org.aep4j.internal.model.marginal.GeneralizedPareto;
import org.aep4j.internal.model.marginal.InverseGaussian;
import org.aep4j.internal.model.marginal.Largest;
import org.aep4j.internal.model.marginal.Lognormal;
import org.aep4j.internal.model.marginal.Mixture;
import org.aep4j.internal.model.marginal.NegativeBinomial;
import org.aep4j.internal.model.marginal.Normal;
import org.aep4j.internal.model.marginal.Pert;
import org.aep4j.internal.model.marginal.Poisson;
import org.aep4j.internal.model.marginal.PoissonInverseGaussian;
import org.aep4j.internal.model.marginal.StudentT;
import org.aep4j.internal.model.marginal.Transformed;
import org.aep4j.internal.model.marginal.Triangular;
import org.aep4j.internal.model.marginal.Uniform;
import org.aep4j.internal.model.marginal.Weibull;
import org.aep4j.internal.model.marginal.WeightedValues;
import org.aep4j.internal.model.nested.ModelMarginal;
import org.aep4j.internal.recipe.RecipeHolder;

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
        return withRecipe("lomax", GeneralizedPareto.lomax(shape, scale), shape, scale);
    }

    /** Survival (x/min)^−shape from min. */
    public static Marginal pareto1(double shape, double min) {
        return withRecipe("pareto1", GeneralizedPareto.pareto1(shape, min), shape, min);
    }

    /** Survival (1 + xi·(x − location)/scale)^(−1/xi) from the location, for an xi of either sign or 0. */
    public static Marginal gpd(double xi, double scale, double location) {
        return withRecipe("gpd", GeneralizedPareto.of(xi, scale, location), xi, scale, location);
    }

    /**
     * The generalised extreme value distribution, with cdf exp(−(1 + xi·(x − location)/scale)^(−1/xi)). A positive xi
     * gives a heavy tail, 0 Gumbel's distribution, and a negative one an upper end. For an xi below 0.001 the lower end
     * is stated as −∞.
     */
    public static Marginal gev(double xi, double scale, double location) {
        return withRecipe("gev", GeneralizedExtremeValue.of(xi, scale, location), xi, scale, location);
    }

    /** Survival exp(−rate·x) from 0. */
    public static Marginal exponential(double rate) {
        return withRecipe("exponential", new Exponential(rate, 0), rate);
    }

    /** Density in proportion to x^(shape − 1)·exp(−x/scale) from 0. */
    public static Marginal gamma(double shape, double scale) {
        return withRecipe("gamma", new Gamma(shape, scale), shape, scale);
    }

    /** The gamma distribution with scale 1/rate. */
    public static Marginal gammaWithRate(double shape, double rate) {
        return withRecipe("gammaWithRate", new Gamma(shape, 1 / Require.positive("rate", rate)), shape, rate);
    }

    /** The gamma distribution with this mean and standard deviation. */
    public static Marginal gammaWithMoments(double mean, double sd) {
        return withRecipe("gammaWithMoments", Gamma.withMoments(mean, sd), mean, sd);
    }

    /** The gamma distribution with this mean and coefficient of variation, which is sd/mean. */
    public static Marginal gammaWithCv(double mean, double cv) {
        return withRecipe("gammaWithCv", Gamma.withCv(mean, cv), mean, cv);
    }

    /** The exponential of a normal variable with this mean and standard deviation. */
    public static Marginal lognormal(double meanlog, double sdlog) {
        return withRecipe("lognormal", Lognormal.of(meanlog, sdlog), meanlog, sdlog);
    }

    /** The lognormal distribution that itself has this mean and standard deviation. */
    public static Marginal lognormalWithMoments(double mean, double sd) {
        return withRecipe("lognormalWithMoments", Lognormal.withMoments(mean, sd), mean, sd);
    }

    /** The lognormal distribution that itself has this mean and coefficient of variation, which is sd/mean. */
    public static Marginal lognormalWithCv(double mean, double cv) {
        return withRecipe("lognormalWithCv", Lognormal.withCv(mean, cv), mean, cv);
    }

    /** The inverse Gaussian distribution, whose variance is mean³/shape. */
    public static Marginal inverseGaussian(double mean, double shape) {
        return withRecipe("inverseGaussian", new InverseGaussian(mean, shape), mean, shape);
    }

    /** Survival exp(−(x/scale)^shape) from 0. */
    public static Marginal weibull(double shape, double scale) {
        return withRecipe("weibull", new Weibull(shape, scale), shape, scale);
    }

    /** Survival 1/(1 + (x/scale)^shape) from 0. */
    public static Marginal loglogistic(double shape, double scale) {
        return withRecipe("loglogistic", new Burr(Require.positive("shape", shape), 1, scale), shape, scale);
    }

    /** Survival (1 + (x/scale)^c)^−k from 0. */
    public static Marginal burr(double c, double k, double scale) {
        return withRecipe("burr", new Burr(c, k, scale), c, k, scale);
    }

    /** Constant density from min to max. */
    public static Marginal uniform(double min, double max) {
        return withRecipe("uniform", new Uniform(min, max), min, max);
    }

    /** A density that rises in a line from min to the mode, and falls in a line to max. The mode may be at an end. */
    public static Marginal triangular(double min, double mode, double max) {
        return withRecipe("triangular", new Triangular(min, mode, max), min, mode, max);
    }

    /** The beta distribution from min to max with this mode, and with mean (min + 4·mode + max)/6. */
    public static Marginal pert(double min, double mode, double max) {
        return withRecipe("pert", new Pert(min, mode, max), min, mode, max);
    }

    /** Density in proportion to x^(a − 1)·(1 − x)^(b − 1) from 0 to 1. */
    public static Marginal beta(double a, double b) {
        return withRecipe("beta", new Beta(a, b), a, b);
    }

    /** The normal distribution. It has no lower end. */
    public static Marginal normal(double mean, double sd) {
        return withRecipe("normal", new Normal(mean, sd), mean, sd);
    }

    /** location + scale·T, for Student's T with df degrees of freedom. It has no lower end. */
    public static Marginal t(double df, double location, double scale) {
        return withRecipe("t", new StudentT(df, location, scale), df, location, scale);
    }

    /** All the mass at one value. */
    public static Marginal constant(double value) {
        return withRecipe("constant", new Constant(value), value);
    }

    /** Equally likely values, in any order. They may repeat. */
    public static Marginal discrete(double[] values) {
        return withRecipe("discrete", Discrete.of(WeightedValues.of(values.clone(), null)), (Object) values);
    }

    /** Values in any order, which may repeat, with weights that are divided by their sum. */
    public static Marginal discrete(double[] values, double[] weights) {
        return withRecipe("discrete", Discrete.of(WeightedValues.of(values.clone(), weights.clone())), values, weights);
    }

    /**
     * A column of a table, such as a year loss table. It has the distribution of {@link #discrete(double[])}, and keeps
     * the order of its rows for {@link Copulas#empirical}.
     */
    public static Marginal empirical(double[] values) {
        return withRecipe("empirical", Discrete.ofRows(WeightedValues.of(values.clone(), null)), (Object) values);
    }

    /** A column of a table whose rows have these weights, which are divided by their sum. */
    public static Marginal empirical(double[] values, double[] weights) {
        return withRecipe(
                "empirical", Discrete.ofRows(WeightedValues.of(values.clone(), weights.clone())), values, weights);
    }

    /** 1 with probability p, and otherwise 0. */
    public static Marginal bernoulli(double p) {
        return withRecipe("bernoulli", Binomial.of(1, p), p);
    }

    /** The number of successes in n independent trials, each with probability p. n is a whole number up to 1e12. */
    public static Marginal binomial(double n, double p) {
        return withRecipe("binomial", Binomial.of(n, p), n, p);
    }

    /** The Poisson count. The mean of any count may be from 0 to 1e12. */
    public static Marginal poisson(double mean) {
        return withRecipe("poisson", Poisson.of(mean), mean);
    }

    /** A Poisson count whose mean has a gamma distribution. The variance is from 1 to 1e12 times the mean. */
    public static Marginal negativeBinomial(double mean, double variance) {
        return withRecipe("negativeBinomial", NegativeBinomial.withVariance(mean, variance), mean, variance);
    }

    /** The negative binomial count with variance mean + mean²/size. */
    public static Marginal negativeBinomialWithSize(double mean, double size) {
        return withRecipe("negativeBinomialWithSize", NegativeBinomial.withSize(mean, size), mean, size);
    }

    /** A Poisson count whose mean is inverse Gaussian. The variance is from 1 to 1e12 times the mean. */
    public static Marginal poissonInverseGaussian(double mean, double variance) {
        return withRecipe("poissonInverseGaussian", PoissonInverseGaussian.of(mean, variance), mean, variance);
    }

    /** Each component with the probability of its weight. The weights add up to 1. */
    public static Marginal mixture(double[] weights, List<? extends Marginal> components) {
        return withRecipe("mixture", Mixture.of(weights, components), weights, components);
    }

    /** shift + scale·X. The scale may be negative or 0. */
    public static Marginal affine(Marginal of, double shift, double scale) {
        return withRecipe("affine", Transformed.affine(of, shift, scale), of, shift, scale);
    }

    /** X given {@code min < X ≤ max}. Either bound may be infinite. A window without probability is refused. */
    public static Marginal truncated(Marginal of, double min, double max) {
        return withRecipe("truncated", Conditioned.truncated(of, min, max), of, min, max);
    }

    /** The loss to a layer, min(max(X − attachment, 0), limit). The limit may be infinite. */
    public static Marginal layer(Marginal of, double attachment, double limit) {
        return layer(of, attachment, limit, 1);
    }

    /** A share, from 0 to 1, of the loss to a layer. */
    public static Marginal layer(Marginal of, double attachment, double limit, double share) {
        return withRecipe(
                "layer", Transformed.layer(of, attachment, limit, share, false), of, attachment, limit, share);
    }

    /** What is retained: X less the loss to a {@link #layer(Marginal, double, double) layer}. */
    public static Marginal netOfLayer(Marginal of, double attachment, double limit) {
        return netOfLayer(of, attachment, limit, 1);
    }

    /** X less a share, from 0 to 1, of the loss to a layer. */
    public static Marginal netOfLayer(Marginal of, double attachment, double limit, double share) {
        return withRecipe(
                "netOfLayer", Transformed.layer(of, attachment, limit, share, true), of, attachment, limit, share);
    }

    /** The body up to a point, and above it the tail given {@code X > at}, with the body's own probability there. */
    public static Marginal spliced(Marginal body, Marginal tail, double at) {
        return withRecipe("spliced", Conditioned.spliced(body, tail, at), body, tail, at);
    }

    /**
     * The tail given {@code X > at} with the probability of the weight, and otherwise the body given {@code X ≤ at}. A
     * part without probability on its side is refused, unless its weight is 0.
     */
    public static Marginal spliced(Marginal body, Marginal tail, double at, double tailWeight) {
        return withRecipe("spliced", Conditioned.spliced(body, tail, at, tailWeight), body, tail, at, tailWeight);
    }

    /**
     * The sum of a random number of independent claims. The frequency is any marginal on 0, 1, 2, … with a mean of at
     * most 1e6. Convolution takes it as it is in an independent sum. Elsewhere it is computed as a {@link #model} is.
     */
    public static Marginal compound(Marginal frequency, Marginal severity) {
        return withRecipe("compound", Compound.of(frequency, severity, ComputedLaws::solve), frequency, severity);
    }

    /** The largest of the claims of a {@link #compound}, and 0 without any: the occurrence loss. */
    public static Marginal largest(Marginal frequency, Marginal severity) {
        return withRecipe("largest", Largest.of(frequency, severity), frequency, severity);
    }

    /**
     * The aggregate of a whole model as one risk: a branch of an aggregation tree. Its cdf is computed once, when it is
     * first needed, to about a relative 1e-9 in both tails. That error is included in every result that is built on it.
     * It is an estimate, so {@link Engine#bounds} refuses such a risk.
     */
    public static Marginal model(Model model) {
        return withRecipe("model", ModelMarginal.of(model.definition(), ComputedLaws::solve), model.recipe());
    }

    /** Records the call that made a marginal, which is how it is stored and compared. */
    private static Marginal withRecipe(String factory, Marginal marginal, Object... arguments) {
        return RecipeHolder.withRecipe(Marginals.class, factory, marginal, arguments);
    }
}
