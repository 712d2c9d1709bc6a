package org.aep4j.formats.model;

import static org.aep4j.formats.model.Parameter.finite;
import static org.aep4j.formats.model.Parameter.parameter;
import static org.aep4j.formats.model.Parameter.positive;
import static org.aep4j.formats.model.Parameterisation.by;

import java.util.List;
import java.util.Map;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.model.Parameter.Definition;
import org.aep4j.formats.model.Parameter.Interval;

/** The marginals that a model file may name. A new one takes an entry in {@link #ALL}. */
final class MarginalFamilies {
    /** The engine's range for a parameter of the incomplete gamma or beta function. */
    private static final Interval SHAPE = Interval.closed(1e-100, 1e9);

    private static final Parameter PROBABILITY = parameter("p", Interval.closed(0, 1));

    /** The engine's range for the mean of a count, and for a number of trials. */
    private static final Interval COUNT = Interval.closed(0, 1e12);

    private static final Parameter COUNT_VARIANCE = parameter("variance", Interval.closed(0, 1e24));

    /** In the order in which messages and the JSON Schema list them. */
    static final List<Family<Marginal>> ALL = List.of(
            new Family<>(
                    "lomax",
                    "Survival (1 + x/scale)^-shape from 0.",
                    by(Marginals::lomax, positive("shape"), positive("scale").withDefault(1))),
            new Family<>(
                    "pareto1",
                    "Survival (x/min)^-shape from min.",
                    by(Marginals::pareto1, positive("shape"), positive("min"))),
            new Family<>(
                    "gpd",
                    "Survival (1 + xi (x - location)/scale)^(-1/xi) from the location.",
                    by(
                            Marginals::gpd,
                            parameter("xi", Interval.closed(-1e6, 1e6)),
                            positive("scale"),
                            finite("location").withDefault(0))),
            new Family<>(
                    "gev",
                    "Cdf exp(-(1 + xi (x - location)/scale)^(-1/xi)). A positive xi is the heavy tail.",
                    by(
                            Marginals::gev,
                            parameter("xi", Interval.closed(-1e6, 1e6)),
                            positive("scale"),
                            finite("location").withDefault(0))),
            new Family<>("exponential", "Survival exp(-rate x) from 0.", by(Marginals::exponential, positive("rate"))),
            new Family<>(
                    "gamma",
                    "Mean shape times scale, or shape over rate. cv is sd over mean.",
                    by(Marginals::gamma, parameter("shape", SHAPE), positive("scale")),
                    by(Marginals::gammaWithRate, parameter("shape", SHAPE), positive("rate")),
                    by(Marginals::gammaWithMoments, positive("mean"), positive("sd")),
                    by(Marginals::gammaWithCv, positive("mean"), positive("cv"))),
            new Family<>(
                    "lognormal",
                    "The moments of the logarithm, or of the variable itself. cv is sd over mean.",
                    by(Marginals::lognormal, parameter("meanlog", Interval.closed(-230, 230)), positive("sdlog")),
                    by(Marginals::lognormalWithMoments, positive("mean"), positive("sd")),
                    by(Marginals::lognormalWithCv, positive("mean"), parameter("cv", Interval.closed(1e-50, 1e50)))),
            new Family<>(
                    "inverseGaussian",
                    "Variance mean^3/shape.",
                    by(Marginals::inverseGaussian, positive("mean"), positive("shape"))),
            new Family<>(
                    "weibull",
                    "Survival exp(-(x/scale)^shape) from 0.",
                    by(Marginals::weibull, positive("shape"), positive("scale"))),
            new Family<>(
                    "loglogistic",
                    "Survival 1/(1 + (x/scale)^shape) from 0.",
                    by(Marginals::loglogistic, positive("shape"), positive("scale"))),
            new Family<>(
                    "burr",
                    "Survival (1 + (x/scale)^c)^-k from 0.",
                    by(
                            Marginals::burr,
                            positive("c"),
                            positive("k"),
                            positive("scale").withDefault(1))),
            new Family<>(
                    "uniform",
                    "Constant density from min to a larger max.",
                    by(Marginals::uniform, finite("min"), finite("max"))),
            new Family<>(
                    "triangular",
                    "A density that rises in a line from min to the mode, and falls in a line to max.",
                    by(Marginals::triangular, finite("min"), finite("mode"), finite("max"))),
            new Family<>(
                    "pert",
                    "The beta distribution from min to max with mean (min + 4 mode + max)/6.",
                    by(Marginals::pert, finite("min"), finite("mode"), finite("max"))),
            new Family<>(
                    "beta",
                    "Density in proportion to x^(a-1) (1-x)^(b-1) from 0 to 1.",
                    by(Marginals::beta, parameter("a", SHAPE), parameter("b", SHAPE))),
            new Family<>("normal", "It has no lower end.", by(Marginals::normal, finite("mean"), positive("sd"))),
            new Family<>(
                    "t",
                    "Student's t, shifted and scaled. It has no lower end.",
                    by(
                            Marginals::t,
                            parameter("df", SHAPE),
                            finite("location").withDefault(0),
                            positive("scale").withDefault(1))),
            new Family<>("bernoulli", "1 with probability p, and otherwise 0.", by(Marginals::bernoulli, PROBABILITY)),
            new Family<>(
                    "binomial",
                    "The successes in a whole number n of trials, each with probability p.",
                    by(Marginals::binomial, parameter("n", Interval.whole(0, COUNT.max())), PROBABILITY)),
            new Family<>(
                    "poisson", "A count whose variance is its mean.", by(Marginals::poisson, parameter("mean", COUNT))),
            new Family<>(
                    "negativeBinomial",
                    "A Poisson count with a gamma mean. Its variance is mean + mean^2/size.",
                    by(Marginals::negativeBinomial, parameter("mean", COUNT), COUNT_VARIANCE),
                    by(Marginals::negativeBinomialWithSize, parameter("mean", COUNT), positive("size"))),
            new Family<>(
                    "poissonInverseGaussian",
                    "A Poisson count with an inverse Gaussian mean. Its variance is at least its mean.",
                    by(Marginals::poissonInverseGaussian, parameter("mean", COUNT), COUNT_VARIANCE)),
            new Family<>("constant", "All the mass at one value.", by(Marginals::constant, finite("value"))),
            new Family<>(
                    "discrete",
                    "Values in any order, which may repeat. Weights are divided by their sum, and equal if left out.",
                    new Parameterisation<>(
                            MarginalFamilies::discrete,
                            List.of(
                                    parameter("values", new Definition("values")),
                                    parameter("weights", new Definition("relativeWeights"))
                                            .optional()))),
            new Family<>(
                    TableFields.FAMILY,
                    "A column of a table, such as a year loss table. yearColumn adds up a year's rows, and years counts"
                            + " those that the table leaves out as 0.",
                    new Parameterisation<>(
                            TableFields::read,
                            List.of(
                                    parameter("file", new Definition("table")),
                                    column("column"),
                                    column("weightColumn"),
                                    column("yearColumn"),
                                    parameter("years", Interval.whole(1, TableFields.MOST_YEARS))
                                            .optional()))),
            new Family<>(
                    "mixture",
                    "One weight for each component; they add up to 1.",
                    new Parameterisation<>(
                            MarginalFamilies::mixture,
                            List.of(
                                    parameter("weights", new Definition("weights")),
                                    parameter("components", new Definition("marginals"))))),
            DerivedMarginals.AFFINE,
            DerivedMarginals.TRUNCATED,
            DerivedMarginals.LAYER,
            DerivedMarginals.SPLICED,
            DerivedMarginals.COMPOUND,
            DerivedMarginals.LARGEST,
            DerivedMarginals.MODEL);

    private static final Map<String, String> REFUSED_NAMES = Map.of(
            "pareto",
            "cannot be pareto, which means different things in different tools. Use lomax (shape, scale) for"
                    + " 1 - (1 + x/scale)^-shape from 0, as in the AEP paper, or pareto1 (shape, min) for"
                    + " 1 - (min/x)^shape from min");

    private MarginalFamilies() {}

    static Marginal read(Field field) {
        return read(field, List.of("family", "name"));
    }

    /** The marginal of an entry of a model's list, which alone may have a count. */
    static Marginal readEntry(Field field) {
        return read(field, List.of("family", "name", RiskModels.COUNT));
    }

    private static Marginal read(Field field, List<String> commonKeys) {
        Field map = field.asMap("{family: lomax, shape: 1.8}");
        if (map.has("name")) {
            // Refuses a name that is a list or a map, in a mixture's component too.
            map.required("name").text();
        }
        return Family.read(map, ALL, commonKeys, REFUSED_NAMES);
    }

    private static Parameter column(String key) {
        return parameter(key, new Definition("column")).optional();
    }

    private static Marginal discrete(Field map) {
        Field values = map.required("values");
        if (values.isPath()) {
            throw values.refuse("must be a list; the values of a file are {family: empirical, file: ...}");
        }
        return map.context(TableFields.class)
                .sortedOnce(
                        map,
                        () -> map.has("weights")
                                ? Marginals.discrete(
                                        values.numbers(),
                                        map.required("weights").numbers())
                                : Marginals.discrete(values.numbers()));
    }

    private static Marginal mixture(Field map) {
        double[] weights = map.required("weights").numbers();
        List<Marginal> components = map.required("components").items().stream()
                .map(MarginalFamilies::read)
                .toList();
        return Marginals.mixture(weights, components);
    }
}
