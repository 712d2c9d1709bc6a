package org.aep4j.formats.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.formats.document.Field;

/** The marginals that a model file may name. */
final class MarginalFamilies {
    static final List<Family<Marginal>> ALL = List.of(
            family("lomax", m -> Marginals.lomax(m.number("shape"), m.number("scale", 1)), "shape", "scale"),
            family("pareto1", m -> Marginals.pareto1(m.number("shape"), m.number("min")), "shape", "min"),
            family(
                    "gpd",
                    m -> Marginals.gpd(m.number("xi"), m.number("scale"), m.number("location", 0)),
                    "xi",
                    "scale",
                    "location"),
            family("exponential", m -> Marginals.exponential(m.number("rate")), "rate"),
            family("gamma", MarginalFamilies::gamma, "shape", "scale", "rate"),
            family("lognormal", MarginalFamilies::lognormal, "meanlog", "sdlog", "mean", "sd"),
            family("weibull", m -> Marginals.weibull(m.number("shape"), m.number("scale")), "shape", "scale"),
            family("loglogistic", m -> Marginals.loglogistic(m.number("shape"), m.number("scale")), "shape", "scale"),
            family("burr", m -> Marginals.burr(m.number("c"), m.number("k"), m.number("scale", 1)), "c", "k", "scale"),
            family("uniform", m -> Marginals.uniform(m.number("min"), m.number("max")), "min", "max"),
            family("beta", m -> Marginals.beta(m.number("a"), m.number("b")), "a", "b"),
            family("normal", m -> Marginals.normal(m.number("mean"), m.number("sd")), "mean", "sd"),
            family(
                    "t",
                    m -> Marginals.t(m.number("df"), m.number("location", 0), m.number("scale", 1)),
                    "df",
                    "location",
                    "scale"),
            family("constant", m -> Marginals.constant(m.number("value")), "value"),
            family("mixture", MarginalFamilies::mixture, "weights", "components"));

    private static final Map<String, String> EXPLAINED = Map.of(
            "pareto",
            "cannot be pareto, which means different things in different tools. Use lomax (shape, scale) for"
                    + " 1 - (1 + x/scale)^-shape from 0, as in the AEP paper, or pareto1 (shape, min) for"
                    + " 1 - (min/x)^shape from min");

    private MarginalFamilies() {}

    private static Family<Marginal> family(String name, Function<Field, Marginal> factory, String... parameters) {
        return new Family<>(name, List.of(parameters), factory);
    }

    private static List<Marginal> readAll(Field list) {
        return list.items().stream().map(MarginalFamilies::read).toList();
    }

    static Marginal read(Field field) {
        Field map = field.asMap("{family: lomax, shape: 1.8}");
        if (map.has("name")) {
            map.required("name").text();
        }
        return Family.read(map, ALL, List.of("family", "name"), EXPLAINED);
    }

    private static Marginal gamma(Field map) {
        return Family.usesFirst(map, List.of("scale"), List.of("rate"))
                ? Marginals.gamma(map.number("shape"), map.number("scale"))
                : Marginals.gammaWithRate(map.number("shape"), map.number("rate"));
    }

    private static Marginal lognormal(Field map) {
        return Family.usesFirst(map, List.of("meanlog", "sdlog"), List.of("mean", "sd"))
                ? Marginals.lognormal(map.number("meanlog"), map.number("sdlog"))
                : Marginals.lognormalWithMoments(map.number("mean"), map.number("sd"));
    }

    private static Marginal mixture(Field map) {
        double[] weights = map.required("weights").items().stream()
                .mapToDouble(Field::number)
                .toArray();
        return Marginals.mixture(weights, readAll(map.required("components")));
    }
}
