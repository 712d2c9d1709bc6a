package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import java.io.IOException;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code count} and {@code drives} in model files. */
class BookFileTest {
    private static final String BOOK = """
            marginals:
              - name: loans
                count: 3
                family: compound
                frequency: {family: bernoulli, p: 0.2}
                severity: {family: exponential, rate: 1}
              - {name: hedge, family: gamma, shape: 2, scale: 1}
            copula: {family: gaussian, loadings: [0.7, 0.5], reflect: hedge, drives: frequency}
            """;

    private static double probability(Model model) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            return engine.cdf(model, 3, Options.defaults().withMethod(Method.MC).withAccuracy(Accuracy.absolute(0.05)))
                    .cdf();
        }
    }

    @Test
    void loadingsNamesAndPathsGoByEntry() {
        ModelFile file = ModelFile.parse(BOOK);
        Model expected = Model.sum(
                Copulas.drivingFrequency(Copulas.gaussianWithLoadings(new double[] {0.7, -0.5})),
                List.of(Marginals.compound(Marginals.bernoulli(0.2), Marginals.exponential(1)), Marginals.gamma(2, 1)),
                new int[] {3, 1});
        assertThat(file.names()).containsExactly("loans", "hedge");
        assertThat(file.warnings()).isEmpty();
        assertThat(probability(file.model())).isEqualTo(probability(expected));
        assertThat(probability(ModelFile.parse(file.toText()).model())).isEqualTo(probability(expected));
        assertThat(new ParameterOverrides(file, List.of("marginals.loans.count", "marginals.2.count"))
                        .with(List.of("1e3", "7"))
                        .counts())
                .containsExactly(1000, 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            count: 3             | count: 2.5                     | line 3: marginals.1.count must be a whole number from 1 to 1000000, but is 2.5
            count: 3             | count: 0                       | marginals.1.count must be a whole number from 1
            count: 3             | count: 1000001                 | marginals.1.count must be a whole number from 1
            count: 3             | count: 1000000                 | they add up to 1000001
            count: 3             | cuont: 3                       | did you mean count?
            rate: 1              | rate: 1, count: 2              | only an entry of a model's marginals has a count
            copula:              | aggregate: x1 + x2;copula:     | line 3: marginals.1.count needs the plain sum
            loadings: [0.7, 0.5] | correlation: [[1, 0], [0, 1]]  | marginals.1.count needs a copula without a full matrix
            loadings: [0.7, 0.5] | loadings: [0.7, 0.7, 0.7, 0.5] | one entry for each marginal (2), but has 4
            reflect: hedge       | reflect: 4                     | a position from 1 to 2
            drives: frequency    | drives: severity               | line 8: copula.drives must be frequency, but is "severity"
            """)
    void refusesMistakes(String right, String wrong, String message) {
        assertThatThrownBy(() -> ModelFile.parse(BOOK.replace(right, wrong.replace(';', '\n'))))
                .hasMessageContaining(message);
    }

    @Test
    void aCountNeedsAStatedCopula() {
        assertThatThrownBy(() -> ModelFile.parse("marginals: [{family: lomax, shape: 2, count: 2}]"))
                .hasMessageContaining("copula is missing");
        assertThat(ModelFile.parse("marginals: [{family: lomax, shape: 2, count: 1}]")
                        .model()
                        .dimension())
                .isEqualTo(1);
    }

    @Test
    void aRepairCountsEveryRisk() {
        assertThat(ModelFile.parse("""
                marginals: [{family: lomax, shape: 2, count: 5}]
                copula: {family: gaussian, correlation: -0.5, repair: nearest}
                """).warnings()).singleElement().asString().contains("from -0.5 to -0.25");
    }

    @Test
    void warnsIfThereIsNoCountToDrive() {
        assertThat(ModelFile.parse("""
                marginals: [{family: lomax, shape: 2, count: 2}]
                copula: {family: clayton, theta: 1, drives: frequency}
                """).warnings())
                .singleElement()
                .asString()
                .contains("line 2: copula.drives has no effect");
    }

    @Test
    void theSchemaAllowsACountOnAnEntryAlone() throws IOException {
        Schema schema = SchemaTest.validator(SchemaTest.current());
        assertThat(schema.validate(BOOK, InputFormat.YAML)).isEmpty();
        for (String wrong : List.of(
                BOOK.replace("rate: 1", "rate: 1, count: 2"),
                BOOK.replace("count: 3", "count: 0"),
                BOOK.replace("drives: frequency", "drives: severity"),
                "marginals: [{family: lomax, shape: 2, count: 2}]")) {
            assertThat(schema.validate(wrong, InputFormat.YAML)).as(wrong).isNotEmpty();
        }
    }
}
