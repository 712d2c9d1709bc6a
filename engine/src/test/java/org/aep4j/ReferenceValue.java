package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/** One line of a copula's data file: a probability and its complement from high-precision arithmetic. */
final class ReferenceValue {
    final double[] parameters;
    final double[] arguments;
    private final double probability;
    private final double complement;
    private final double condition;
    private final String line;

    private ReferenceValue(String line) {
        String[] groups = line.split("; ", -1);
        this.line = line;
        parameters = numbers(groups[0]);
        arguments = numbers(groups[1]);
        probability = Double.parseDouble(groups[2]);
        complement = Double.parseDouble(groups[3]);
        condition = Double.parseDouble(groups[4]);
    }

    private static double[] numbers(String group) {
        return Arrays.stream(group.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    static List<String> lines(String resource) {
        try (InputStream in = ReferenceValue.class.getResourceAsStream(resource)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            assertThat(lines).hasSizeGreaterThan(8);
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<ReferenceValue> read(String resource) {
        return lines(resource).stream().map(ReferenceValue::new).toList();
    }

    /**
     * A generator may be a power of the exponent L, which makes its roundings worth L·log L. A kernel may also declare
     * that its rounding is absolute; the engine then says so in its errors.
     */
    boolean agreesWithCopula(double folded, boolean declaredAbsolute) {
        double exponent = -Math.log(tail());
        double allowed = Math.max(allowed(exponent * Math.log(exponent)), declaredAbsolute ? Math.ulp(1.0) : 0);
        return isWithin(allowed, FoldedProbability.probability(folded), FoldedProbability.complement(folded));
    }

    private double tail() {
        return Math.min(probability, complement);
    }

    /**
     * Both tails must hold to a relative 1e-14. That grows only where a few roundings of an argument, or of the
     * exponent of a far tail, are worth more.
     */
    private double allowed(double exponentRoundings) {
        return 1e-14 * tail() * Math.max(1, (condition + exponentRoundings) / 16);
    }

    private boolean isWithin(double allowed, double actual, double actualComplement) {
        return Math.abs(actual - probability) <= allowed + Math.ulp(probability)
                && Math.abs(actualComplement - complement) <= allowed + Math.ulp(complement);
    }

    @Override
    public String toString() {
        return line;
    }
}
