package org.aep4j.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;

/**
 * An easy model on which release 4e1bbfd gave up, with a command and the right answer. The models and values are those
 * that were reported against that release, unless a comment says otherwise.
 *
 * @param file among the resources
 * @param option {@code --level}, {@code --at} or {@code --range}, which also decides the command
 * @param distance of one result from the right answer, over its stated error
 */
record Fault(String file, String option, String value, ToDoubleFunction<JsonNode> distance) {
    static final List<Fault> ALL = List.of(
            // By quadrature in SciPy. The reported 109993.798 lies below an atom of the sum, which holds the level.
            risk("two-layers.json", "0.99", 110_000, 0, 1756914.396, 5e-4),
            survival("near-countermonotone.json", "704685", 8.187992605865e-4, 5e-17),
            risk("share-of-total.json", "0.999", 0.98969981628, 5e-12, 0.99455142571, 5e-12),
            risk("level-equals-weight.json", "0.995", 5270201.4, 0.05, 6479075.3, 0.05)
                    .and(result -> figures(result.at("/standalone/0"), 3e6, 0, 3e6, 0)),
            risk("three-cauchys.json", "0.99", 67.5015078353, 5e-11, Double.POSITIVE_INFINITY, 0),
            risk("gross-less-ceded.yaml", "0.995", 360.6, 1.5, 620.6, 6),
            risk("tower-net.yaml", "0.9", 20.3, Math.ulp(20.3), 80.602268916, 5e-10),
            survival("capped-plus-gamma.yaml", "1000000", 0.3717758718, 5e-11),
            new Fault("signed-exponentials.json", "--range", "-79390:645700:200", Fault::fromPartialFractions),
            survival("two-exponentials.yaml", "50", 51 * StrictMath.exp(-50), 1e-35));

    private static Fault survival(String file, String threshold, double right, double uncertainty) {
        return new Fault(file, "--at", threshold, result -> ratio(result, "survival", "error", right, uncertainty));
    }

    private static Fault risk(
            String file, String level, double var, double varUncertainty, double es, double esUncertainty) {
        return new Fault(file, "--level", level, result -> figures(result, var, varUncertainty, es, esUncertainty));
    }

    private Fault and(ToDoubleFunction<JsonNode> other) {
        return new Fault(
                file, option, value, result -> Math.max(distance.applyAsDouble(result), other.applyAsDouble(result)));
    }

    private static double figures(JsonNode result, double var, double varUncertainty, double es, double esUncertainty) {
        return Math.max(
                ratio(result, "var", "varError", var, varUncertainty),
                ratio(result, "es", "esError", es, esUncertainty));
    }

    /** How far a field lies beyond the uncertainty of its right value, over its stated error. */
    static double ratio(JsonNode result, String field, String error, double right, double uncertainty) {
        double found = number(result, field);
        double beyond = found == right ? 0 : Math.max(Math.abs(found - right) - uncertainty, 0);
        return beyond == 0 ? 0 : beyond / number(result, error);
    }

    /** Infinity is written as a text. */
    static double number(JsonNode result, String field) {
        return Double.parseDouble(result.required(field).asText());
    }

    /** The closed form for three independent exponentials less a fourth. */
    private static double fromPartialFractions(JsonNode result) {
        double[] rates = {2.58e-5, 2.18e-4, 7.85e-5};
        double subtracted = 1.16e-4;
        double x = number(result, "threshold");
        double lower = StrictMath.exp(subtracted * x);
        double upper = 0;
        for (double rate : rates) {
            lower *= rate / (rate + subtracted);
            upper += DoubleStream.of(rates)
                    .filter(other -> other != rate)
                    .reduce(
                            subtracted / (rate + subtracted) * StrictMath.exp(-rate * x),
                            (product, other) -> product * other / (other - rate));
        }
        double tail = x < 0 ? lower : upper;
        return ratio(result, x < 0 ? "cdf" : "survival", "error", tail, 1e-14 * tail);
    }

    String command() {
        return option.equals("--level") ? "risk" : "cdf";
    }

    String modelText() throws IOException {
        try (InputStream in = Objects.requireNonNull(Fault.class.getResourceAsStream("faults/" + file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Whether there are results, and all have converged. */
    static boolean converged(JsonNode results) {
        return !results.isEmpty()
                && StreamSupport.stream(results.spliterator(), false)
                        .allMatch(result -> result.path("converged").asBoolean());
    }

    /** The largest {@link #distance} of any result. */
    double worstDistance(JsonNode results) {
        return StreamSupport.stream(results.spliterator(), false)
                .mapToDouble(distance)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
