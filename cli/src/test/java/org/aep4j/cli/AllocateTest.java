package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code aep risk --allocate}. */
class AllocateTest {
    private static final String TWO_LINES = """
            marginals: [{name: motor, family: gamma, shape: 1, scale: 2}, {family: gamma, shape: 3, scale: 2}]
            copula: {family: independence}
            """;

    @TempDir
    Path directory;

    private String file(String text) throws IOException {
        return Files.writeString(directory.resolve("model.yaml"), text).toString();
    }

    @Test
    void csvKeepsItsColumnsAndValuesAndAddsTheAllocationAfterThem() throws IOException {
        String model = file(TWO_LINES);
        List<String> plain = Invocation.of("risk", model, "--level", "0.99", "--format", "csv")
                .out()
                .lines()
                .toList();
        Invocation run = Invocation.of("risk", model, "--level", "0.99", "--format", "csv", "--allocate");
        List<String> lines = run.out().lines().toList();
        assertThat(run.status()).isZero();
        assertThat(lines.get(0))
                .startsWith(plain.get(0) + ",allocation.motor.var,allocation.motor.varError,allocation.motor.es,")
                .endsWith(",allocation.x2.esError");
        assertThat(lines.get(1)).startsWith(plain.get(1) + ",");
    }

    @Test
    void anExpressionsConstantIsTheLastEntrySoThatTheyAddUp() throws IOException {
        String model = file(TWO_LINES + "aggregate: 2*motor + 2*x2 - 5");
        JsonNode result = Invocation.of("risk", model, "--level", "0.99", "--format", "json", "--allocate")
                .json()
                .at("/results/0");
        JsonNode parts = result.get("allocation");
        assertThat(parts.findValuesAsText("name")).containsExactly("motor", "x2", "(constant)");
        assertThat(parts.get(0).fieldNames()).toIterable().containsExactly("name", "var", "varError", "es", "esError");
        for (String figure : List.of("var", "es")) {
            double total = result.get(figure).asDouble();
            assertThat(parts.findValues(figure).stream()
                            .mapToDouble(JsonNode::asDouble)
                            .sum())
                    .isCloseTo(total, within(1e-13));
            assertThat(parts.get(0).get(figure).asDouble()).isCloseTo((total + 5) / 4, within(1e-6 * total));
        }
    }

    @Test
    void aLongTableKeepsItsColumnsAligned() throws IOException {
        String model = file(IntStream.range(0, 1100)
                .mapToObj(
                        k -> "  - {name: " + (k < 1050 ? "a" : "a long name ") + k + ", family: constant, value: 2}\n")
                .collect(Collectors.joining("", "copula: {family: independence}\nmarginals:\n", "")));
        List<String> lines = Invocation.of("risk", model, "--level", "0.9", "--allocate")
                .out()
                .lines()
                .dropWhile(line -> !line.equals("level 0.9, each risk's contribution"))
                .skip(2)
                .toList();
        assertThat(lines)
                .hasSize(1100)
                .allMatch(line -> line.length() == lines.get(0).length());
    }

    @Test
    void aPartThatMissesTheToleranceGivesStatus3AndBadInputStatus2() throws IOException {
        String cauchy = file("""
                marginals: [{family: t, df: 1}, {family: t, df: 1, scale: 3}]
                copula: {family: t, df: 1, correlation: 0.3}
                """);
        assertThat(Invocation.of("risk", cauchy, "--level", "0.99").status()).isZero();
        Invocation run = Invocation.of("risk", cauchy, "--level", "0.99", "--allocate", "--format", "json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().at("/results/0/converged").asBoolean()).isFalse();
        assertThat(run.json().at("/results/0/allocation/0/esError").asText()).isEqualTo("Infinity");

        Invocation product =
                Invocation.of("risk", file(TWO_LINES + "aggregate: x1*x2"), "--level", "0.9", "--allocate");
        assertThat(product.status()).isEqualTo(2);
        assertThat(product.err()).contains("aggregate must be a sum");
    }
}
