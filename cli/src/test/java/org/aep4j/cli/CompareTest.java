package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    @TempDir
    Path directory;

    private Invocation compare(String options) throws IOException {
        Path model = Files.writeString(directory.resolve("model.yaml"), """
                marginals: [{family: exponential, rate: 1}, {family: exponential, rate: 2}]
                copula: {family: independence}
                """);
        return Invocation.of(
                Stream.concat(Stream.of("compare", model.toString()), Arrays.stream(options.split(" ", -1)))
                        .toArray(String[]::new));
    }

    /** The limits on the work end every sequence of trials long before the time does. */
    @Test
    void differencesAndRatesAgreeWithTheory() throws IOException {
        JsonNode result = compare("--at 2 --tol 1e-9 --max-evaluations 700000 --timeout 600 --format json")
                .json()
                .at("/results/0");
        double exact = Math.pow(Math.expm1(-2), 2);
        assertThat(result.get("referenceError").asDouble()).isLessThan(1e-13);
        assertThat(result.get("referenceCdf").asDouble()).isCloseTo(exact, within(1e-13));
        Map<String, Double> rates = new HashMap<>();
        for (JsonNode method : result.get("methods")) {
            rates.put(method.get("method").asText(), method.path("rate").asDouble());
            assertThat(method.get("runs"))
                    .isNotEmpty()
                    .allSatisfy(run -> assertThat(run.get("difference").asDouble())
                            .isCloseTo(Math.abs(run.get("cdf").asDouble() - exact), within(1e-13)));
        }
        assertThat(rates).containsKeys("quadrature", "adaptive", "qmc", "aep-e", "gaep-gradient");
        assertThat(rates.get("mc")).isCloseTo(-0.5, within(0.05));
        // Each level has three times the cubes, and leaves a ninth of the error.
        assertThat(rates.get("aep")).isCloseTo(-2, within(0.1));
        assertThat(result.get("refused").findValuesAsText("method")).contains("inversion", "gaep-newton");
    }

    @Tag("slow")
    @Test
    void csvHasOneRowForEachRunAndTheTableHasASummary() throws IOException {
        String options = "--at 1,2 --tol 1e-2 --timeout 600";
        List<String> csv = compare(options + " --format csv").out().lines().toList();
        assertThat(csv.get(0))
                .isEqualTo(
                        "threshold,referenceCdf,referenceSurvival,referenceError,referenceMethod,method,evaluations,seconds,cdf,error,difference,resolved,rate,timeRate");
        assertThat(csv).allMatch(line -> line.split(",", -1).length == 14).anyMatch(line -> line.startsWith("2,"));
        assertThat(compare(options).out()).contains("Each method's best run", "says why: gaep-newton", "Every run");
    }

    @Test
    void aThresholdOutsideTheSupportNeedsNoWork() throws IOException {
        Invocation run = compare("--at -1 --format json");
        assertThat(run.status()).isZero();
        assertThat(run.json().findValuesAsText("cdf")).containsOnly("0");
    }

    @Test
    void aReferenceThatMissesTheToleranceGivesStatusThree() throws IOException {
        assertThat(compare("--at 2 --tol 1e-30 --timeout 0.2").status()).isEqualTo(3);
    }
}
