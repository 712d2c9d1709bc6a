package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandTest {
    private static final String MODEL = "../examples/clayton-lomax-2.yaml";

    @TempDir
    Path directory;

    private Invocation fromFile(String text) throws IOException {
        return Invocation.of(
                "cdf",
                MODEL,
                "--at-file",
                Files.writeString(directory.resolve("at.csv"), text.replace("/", "\r\n"))
                        .toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5/100/2.5e3",
                "Losses//threshold/0,5/100/2500",
                "id;Threshold/a;0,5/b;100/c;2500",
                "0,5;/100;/2500;",
                "0.5, 100, 2500",
                "loss/ 0.5//100/2500"
            })
    void aFileOfThresholdsEqualsTheList(String text) throws IOException {
        assertThat(fromFile(text).out())
                .isEqualTo(Invocation.of("cdf", MODEL, "--at", "0.5,100,2500").out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/two/3        | line 2: a threshold must be a number
            NaN/2/3        | line 1: a threshold must be a number
            500/1,000      | thousands separator
            1,50/2,70      | two columns or decimal commas
            id;threshold/a;500/b;1.000 | thousands separator
            1,000.5        | one threshold or several
            threshold      | holds no thresholds
            """)
    void whatIsAmbiguousIsRefused(String text, String message) throws IOException {
        Invocation run = fromFile(text);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aRangeHasBothEndsAndRoundValues() throws IOException {
        assertThat(Invocation.of("cdf", MODEL, "--range", "0:1:11").out())
                .isEqualTo(Invocation.of("cdf", MODEL, "--at", "0,.1,.2,.3,.4,.5,.6,.7,.8,.9,1")
                        .out());
        JsonNode results = Invocation.of("cdf", MODEL, "--range", "0.01:1e6:1601", "--log", "--format", "json")
                .json()
                .get("results");
        assertThat(results).hasSize(1601);
        assertThat(Stream.of(0, 800, 1600)
                        .map(i -> results.get(i).get("threshold").asDouble()))
                .containsExactly(0.01, 100.0, 1e6);
        assertThat(results.at("/800/cdf").asDouble())
                .isCloseTo(0.983690398913354, within(results.at("/800/error").asDouble()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cdf --range 1:2             | FROM:TO:COUNT
            cdf --range 0:2:5 --log     | both ends above 0
            cdf --range 1:2:5 --at 1    | only one of them
            cdf --at 1 --log            | only to --range
            risk --level 99.5           | such as 0.995 or 99.5%
            risk --level 0,995          | commas only between levels
            """)
    void badOptionsAreNamed(String command, String message) {
        Invocation run = Invocation.of((command + " " + MODEL).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void riskShowsEachMarginalAndLeavesOutABenefitThatIsUndefined() throws IOException {
        JsonNode result = Invocation.of("risk", MODEL, "--level", "99%", "--format", "json")
                .json()
                .at("/results/0");
        assertThat(result.get("es").asText()).isEqualTo("Infinity");
        assertThat(result.has("esBenefit")).isFalse();
        assertThat(result.at("/standalone/1/var").asDouble())
                .isCloseTo(
                        Math.pow(100, 1 / 1.8) - 1,
                        within(result.at("/standalone/1/varError").asDouble()));
        assertThat(Invocation.of("risk", MODEL, "--level", "0.99", "--format", "csv")
                        .out())
                .hasLineCount(2)
                .contains("standalone.x2.var");
    }
}
