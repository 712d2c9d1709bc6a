package org.aep4j.compatibility.recording;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.JointCdf;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;

/** A model from each factory, named after it. No two arguments of a call are equal, so a swap shows. */
final class SampleModels {
    /** Every model has mass between these. */
    static final double[] THRESHOLDS = {0.9, 2.5, 6};

    private static final double[][] CORRELATION = {{1, 0.35}, {0.35, 1}};

    private final Map<String, Model> models = new LinkedHashMap<>();

    /** A user's own part. Stored models hold its name, so it must stay as it is. */
    record Exponentials(double rate) implements JointCdf, Serializable {
        @Override
        public double cdf(double... x) {
            return Math.expm1(-rate * x[0]) * Math.expm1(-x[1]);
        }
    }

    private SampleModels() {}

    static Map<String, Model> byName() {
        SampleModels samples = new SampleModels();
        samples.addMarginals();
        samples.addDiscreteMarginals();
        samples.addDerivedMarginals();
        samples.addCopulas();
        samples.addKinds();
        return samples.models;
    }

    private void add(String name, Marginal marginal) {
        models.put("Marginals." + name, Model.sum(Copulas.frank(2), marginal, Marginals.exponential(1.5)));
    }

    private void add(String name, Copula copula) {
        models.put("Copulas." + name, Model.sum(copula, Marginals.lomax(2.5), Marginals.exponential(0.8)));
    }

    private void addMarginals() {
        add("lomax", Marginals.lomax(1.8, 0.7));
        add("pareto1", Marginals.pareto1(2.2, 0.4));
        add("gpd", Marginals.gpd(0.3, 1.2, 0.1));
        add("exponential", Marginals.exponential(0.6));
        add("gamma", Marginals.gamma(2.5, 0.4));
        add("gammaWithRate", Marginals.gammaWithRate(1.5, 3));
        add("lognormal", Marginals.lognormal(-0.2, 0.9));
        add("gev", Marginals.gev(0.2, 1, 6));
        add("gammaWithMoments", Marginals.gammaWithMoments(2, 1.5));
        add("gammaWithCv", Marginals.gammaWithCv(2, 0.4));
        add("lognormalWithCv", Marginals.lognormalWithCv(1.3, 0.8));
        add("inverseGaussian", Marginals.inverseGaussian(2, 3));
        add("triangular", Marginals.triangular(0, 1, 4));
        add("pert", Marginals.pert(0, 1, 4));
        add("lognormalWithMoments", Marginals.lognormalWithMoments(1.3, 2));
        add("weibull", Marginals.weibull(1.4, 0.8));
        add("loglogistic", Marginals.loglogistic(3, 0.6));
        add("burr", Marginals.burr(2, 1.5, 0.9));
        add("uniform", Marginals.uniform(0.2, 3));
        add("beta", Marginals.beta(2, 3.5));
        add("normal", Marginals.normal(0.5, 1.2));
        add("t", Marginals.t(4, 0.3, 0.8));
        add("constant", Marginals.constant(0.5));
        add("mixture", Marginals.mixture(new double[] {0.3, 0.7}, List.of(Marginals.constant(0), Marginals.lomax(3))));
    }

    private void addDiscreteMarginals() {
        double[] values = {0.2, 3, 1.5};
        double[] weights = {5, 1, 2};
        add("discrete", Marginals.discrete(values));
        add("discrete-weights", Marginals.discrete(values, weights));
        add("empirical", Marginals.empirical(values));
        add("empirical-weights", Marginals.empirical(values, weights));
        add("bernoulli", Marginals.bernoulli(0.3));
        add("binomial", Marginals.binomial(5, 0.3));
        add("poisson", Marginals.poisson(1.5));
        add("negativeBinomial", Marginals.negativeBinomial(1.5, 4));
        add("negativeBinomialWithSize", Marginals.negativeBinomialWithSize(1.5, 4));
        add("poissonInverseGaussian", Marginals.poissonInverseGaussian(1.5, 4));
    }

    private void addDerivedMarginals() {
        Marginal claim = Marginals.lomax(1.5, 2);
        Marginal body = Marginals.gamma(2, 0.5);
        add("affine", Marginals.affine(claim, 0.1, 0.7));
        add("truncated", Marginals.truncated(claim, 0.2, 4));
        add("layer", Marginals.layer(claim, 0.5, 3));
        add("layer-share", Marginals.layer(claim, 0.5, 3, 0.8));
        add("netOfLayer", Marginals.netOfLayer(claim, 0.5, 3));
        add("netOfLayer-share", Marginals.netOfLayer(claim, 0.5, 3, 0.8));
        add("spliced", Marginals.spliced(body, claim, 2));
        add("spliced-weight", Marginals.spliced(body, claim, 2, 0.2));
        add("compound", Marginals.compound(Marginals.poisson(3), body));
        add("largest", Marginals.largest(Marginals.poisson(3), claim));
        add("model", Marginals.model(Model.sum(Copulas.clayton(1.2), body, claim)));
    }

    private void addCopulas() {
        add("independence", Copulas.independence());
        add("comonotone", Copulas.comonotone());
        add("clayton", Copulas.clayton(1.2));
        add("claytonWithTau", Copulas.claytonWithTau(0.3));
        add("gumbel", Copulas.gumbel(1.6));
        add("gumbelWithTau", Copulas.gumbelWithTau(0.25));
        add("frank", Copulas.frank(-3));
        add("frankWithTau", Copulas.frankWithTau(0.4));
        add("joe", Copulas.joe(2.2));
        add("joeWithTau", Copulas.joeWithTau(0.2));
        add("amh", Copulas.amh(0.7));
        add("amhWithTau", Copulas.amhWithTau(0.15));
        add("gaussian", Copulas.gaussian(-0.4));
        add("gaussian-matrix", Copulas.gaussian(CORRELATION));
        add("t", Copulas.t(0.5, 3.5));
        add("t-matrix", Copulas.t(CORRELATION, 6));
        add("survival", Copulas.survival(Copulas.clayton(2)));
        add("reflect", Copulas.reflect(Copulas.clayton(2), 2));
        double[] oneFactor = {0.7, -0.4};
        double[][] twoFactors = {{0.6, 0.3}, {0.5, -0.2}};
        add("gaussianWithTau", Copulas.gaussianWithTau(0.3));
        add("gaussianWithTau-matrix", Copulas.gaussianWithTau(CORRELATION));
        add("gaussianWithSpearman", Copulas.gaussianWithSpearman(0.3));
        add("gaussianWithSpearman-matrix", Copulas.gaussianWithSpearman(CORRELATION));
        add("gaussianWithLoadings", Copulas.gaussianWithLoadings(oneFactor));
        add("gaussianWithLoadings-matrix", Copulas.gaussianWithLoadings(twoFactors));
        add("tWithTau", Copulas.tWithTau(0.3, 4));
        add("tWithTau-matrix", Copulas.tWithTau(CORRELATION, 4));
        add("tWithLoadings", Copulas.tWithLoadings(oneFactor, 4));
        add("tWithLoadings-matrix", Copulas.tWithLoadings(twoFactors, 4));
        Marginal first = Marginals.empirical(new double[] {0.1, 1, 4, 5});
        Marginal second = Marginals.empirical(new double[] {0.3, 0.7, 0.2, 9});
        models.put("Copulas.empirical", Model.sum(Copulas.empirical(), first, second));
    }

    private void addKinds() {
        List<Marginal> pair = List.of(Marginals.gamma(2, 0.5), Marginals.lomax(3));
        Aggregate named = Aggregate.expression("motor + 2 * min(fire, 3)", List.of("motor", "fire"));
        Aggregate numbered = Aggregate.expression("x1 + 0.5 * x2", 2);
        models.put("Model.sum", Model.sum(Copulas.joe(1.5), pair.get(0), pair.get(1), Marginals.exponential(2)));
        models.put("Model.sum-counts", Model.sum(Copulas.joe(1.5), pair, new int[] {2, 1}));
        Marginal loan = Marginals.compound(Marginals.bernoulli(0.3), pair.get(0));
        models.put("Copulas.drivingFrequency", Model.sum(Copulas.drivingFrequency(Copulas.gaussian(0.3)), loan, loan));
        models.put("Model.sum-joint", Model.sum(new Exponentials(0.7), 0, 0));
        models.put("Model.of", Model.of(numbered, Copulas.gumbel(1.3), pair));
        models.put("Model.of-joint", Model.of(numbered, new Exponentials(0.7), 0, 0));
        models.put("Aggregate.expression", Model.of(named, Copulas.gumbel(1.3), pair));

        double[] mean = {0.1, -0.3};
        double[] slope = {1, 0.6};
        double[][] covariance = {{1, 0.5}, {0.5, 2}};
        double[][] curvature = {{0.8, 0.1}, {0.1, -0.2}};
        models.put("Model.quadratic", Model.quadratic(mean, covariance, curvature, slope, 0.4));
        models.put("Model.deltaGamma", Model.deltaGamma(mean, covariance, slope, curvature, 0.4));
        models.put(
                "Model.chiSquares",
                Model.chiSquares(new double[] {0.6, 0.25}, new double[] {1, 3}, new double[] {0.5, 2}, 0.3, -0.1));
    }
}
