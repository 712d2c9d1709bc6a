package org.aep4j.formats.model;

import static org.aep4j.formats.model.Parameter.finite;
import static org.aep4j.formats.model.Parameter.parameter;

import java.util.List;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.model.Parameter.Definition;
import org.aep4j.formats.model.Parameter.Interval;

/** The entries of {@link MarginalFamilies} that make a marginal from others, such as a layer or a compound. */
final class DerivedMarginals {
    private static final Definition MARGINAL = new Definition("marginal");
    private static final Interval FRACTION = Interval.closed(0, 1);

    private static final Parameter OF = parameter("of", MARGINAL);
    private static final Parameter SHIFT = finite("shift").withDefault(0);
    private static final Parameter SCALE = finite("scale").withDefault(1);
    private static final Parameter MIN =
            parameter("min", new Definition("lowerBound")).withDefault(Double.NEGATIVE_INFINITY);
    private static final Parameter MAX =
            parameter("max", new Definition("upperBound")).withDefault(Double.POSITIVE_INFINITY);
    private static final Parameter ATTACHMENT = finite("attachment").withDefault(0);
    private static final Parameter LIMIT =
            parameter("limit", new Definition("limit")).withDefault(Double.POSITIVE_INFINITY);
    private static final Parameter SHARE = parameter("share", FRACTION).withDefault(1);
    private static final Parameter NET =
            parameter("net", new Definition("flag")).optional();
    private static final Parameter BODY = parameter("body", MARGINAL);
    private static final Parameter TAIL = parameter("tail", MARGINAL);
    private static final Parameter AT = finite("at");
    private static final Parameter TAIL_WEIGHT =
            parameter("tailWeight", FRACTION).optional();
    private static final Parameter FREQUENCY = parameter("frequency", new Definition("frequency"));
    private static final Parameter SEVERITY = parameter("severity", MARGINAL);

    static final Family<Marginal> AFFINE = new Family<>(
            "affine",
            "shift + scale X. The scale may be negative.",
            new Parameterisation<>(
                    map -> Marginals.affine(marginal(map, OF), SHIFT.numberIn(map), SCALE.numberIn(map)),
                    List.of(OF, SHIFT, SCALE)));

    static final Family<Marginal> TRUNCATED = new Family<>(
            "truncated",
            "X given min < X <= max. Either may be left out.",
            new Parameterisation<>(
                    map -> Marginals.truncated(marginal(map, OF), MIN.numberIn(map), MAX.numberIn(map)),
                    List.of(OF, MIN, MAX)));

    static final Family<Marginal> LAYER = new Family<>(
            "layer",
            "share min(max(X - attachment, 0), limit); with net, X less that.",
            new Parameterisation<>(DerivedMarginals::layer, List.of(OF, ATTACHMENT, LIMIT, SHARE, NET)));

    static final Family<Marginal> SPLICED = new Family<>(
            "spliced",
            "The body given X <= at, and the tail given X > at. tailWeight is the body's own P[X > at] if left out.",
            new Parameterisation<>(DerivedMarginals::spliced, List.of(BODY, TAIL, AT, TAIL_WEIGHT)));

    static final Family<Marginal> COMPOUND = new Family<>(
            "compound",
            "The sum of a random number of independent claims. The frequency is any marginal on 0, 1, 2, ...",
            new Parameterisation<>(
                    map -> Marginals.compound(marginal(map, FREQUENCY), marginal(map, SEVERITY)),
                    List.of(FREQUENCY, SEVERITY)));

    static final Family<Marginal> LARGEST = new Family<>(
            "largest",
            "The largest of a random number of independent claims, and 0 without any.",
            new Parameterisation<>(
                    map -> Marginals.largest(marginal(map, FREQUENCY), marginal(map, SEVERITY)),
                    List.of(FREQUENCY, SEVERITY)));

    static final Family<Marginal> MODEL = new Family<>(
            "model",
            "A whole model's result as one risk: a branch of an aggregation tree.",
            new Parameterisation<>(
                    map -> Marginals.model(map.context(RiskModels.class).read(map)),
                    List.of(
                            parameter("marginals", new Definition("entries")),
                            parameter("copula", new Definition("copula")).optional(),
                            parameter("aggregate", new Definition("aggregate")).optional())));

    private DerivedMarginals() {}

    /** For a valid document: the splices whose tail looks like a fit to excesses that was never moved to its place. */
    static List<String> warnings(Field root) {
        return root.optional("marginals").stream()
                .flatMap(marginals -> FamilyMaps.within(SPLICED.name(), marginals).stream())
                .filter(splice -> AT.numberIn(splice) > 0)
                .map(splice -> splice.required(TAIL.key()))
                .filter(tail -> FamilyMaps.is("gpd", tail) && !tail.has("location"))
                .map(tail -> tail.remark("is a gpd without a location, so it starts at 0 and is cut off below the"
                        + " splice; if it was fitted to excesses, set location to the value of at, and otherwise to 0"))
                .toList();
    }

    private static Marginal layer(Field map) {
        Marginal of = marginal(map, OF);
        return map.optional(NET.key()).map(Field::bool).orElse(false)
                ? Marginals.netOfLayer(of, ATTACHMENT.numberIn(map), LIMIT.numberIn(map), SHARE.numberIn(map))
                : Marginals.layer(of, ATTACHMENT.numberIn(map), LIMIT.numberIn(map), SHARE.numberIn(map));
    }

    private static Marginal spliced(Field map) {
        Marginal body = marginal(map, BODY);
        Marginal tail = marginal(map, TAIL);
        return map.has(TAIL_WEIGHT.key())
                ? Marginals.spliced(body, tail, AT.numberIn(map), TAIL_WEIGHT.numberIn(map))
                : Marginals.spliced(body, tail, AT.numberIn(map));
    }

    private static Marginal marginal(Field map, Parameter parameter) {
        return MarginalFamilies.read(map.required(parameter.key()));
    }
}
