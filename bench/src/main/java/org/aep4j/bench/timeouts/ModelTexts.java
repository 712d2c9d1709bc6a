package org.aep4j.bench.timeouts;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Model files whose set-up, or whose smallest step of work, is long. */
final class ModelTexts {
    static final String INDEPENDENT = "{family: independence}";
    static final String CLAYTON = "{family: clayton, theta: 1.2}";
    static final String GUMBEL = "{family: gumbel, theta: 1.5}";
    static final String GAUSSIAN = "{family: gaussian, correlation: 0.3}";
    static final String STUDENT = "{family: t, correlation: 0.3, df: 3.5}";

    private ModelTexts() {}

    static String joined(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    static String list(int count, IntFunction<String> item) {
        return "[" + joined(count, ", ", item) + "]";
    }

    static String sum(int risks, IntFunction<String> marginal, String copula) {
        return "marginals: " + list(risks, marginal) + "\ncopula: " + copula + "\n";
    }

    static String lomax(int risk) {
        return "{family: lomax, shape: " + (2 + risk % 100 / 100.0) + "}";
    }

    /** No two are equal, so each has tables of its own to fit. */
    static String gamma(int risk) {
        return "{family: gamma, shape: " + (2 + risk / 1000.0) + ", scale: 1}";
    }

    /** The slowest cdf of a single family. */
    static String narrowGamma(int risk) {
        return "{family: gamma, shape: " + (1_000_000_000 - risk) + ", scale: 1e-9}";
    }

    static String zeroInflated(String severity) {
        return "{family: mixture, weights: [0.99, 0.01], components: [{family: constant, value: 0}, " + severity + "]}";
    }

    static String mixture(int components, IntFunction<String> component) {
        return "{family: mixture, weights: " + list(components, k -> Double.toString(1.0 / components))
                + ", components: " + list(components, component) + "}";
    }

    /** An increasing function of nearly the greatest length. */
    static String longExpression(int risks) {
        return "aggregate: "
                + joined(
                        400,
                        "+",
                        k -> "log(1+" + (k + 1) + "*x" + (k % risks + 1) + "+x" + (k / risks % risks + 1) + ")")
                + "\n";
    }

    /** A layer on the total of many risks. */
    static String cappedTotal(int risks) {
        return "aggregate: min(" + joined(risks, "+", k -> "x" + (k + 1)) + ", " + 5 * risks + ")\n";
    }

    static String fullMatrix(int risks) {
        return list(risks, row -> list(risks, column -> row == column ? "1" : row % 7 == column % 7 ? "0.5" : "0.2"));
    }

    static String chiSquares(int terms) {
        return "chiSquares: {weights: " + list(terms, k -> Integer.toString(k % 1001 - 400)) + ", df: "
                + list(terms, k -> Integer.toString(1 + k % 3)) + "}\n";
    }
}
