package org.aep4j.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.aep4j.Engine;
import org.aep4j.formats.document.BadFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shifted, truncated, layered and spliced marginals in model files. U stands for the uniform law from 0 to 10. */
class DerivedMarginalFieldsTest {
    private static ModelFile parse(String marginal) {
        return ModelFile.parse("marginals: [{" + marginal.replace("U", "{family: uniform, min: 0, max: 10}") + "}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            family: affine, of: U                                                 | 0.3
            family: affine, of: U, shift: 7, scale: -2                            | 0.8
            family: truncated, of: U, min: 2                                      | 0.125
            family: truncated, of: U, min: -inf, max: 4                           | 0.75
            family: layer, of: U, attachment: 2, limit: .inf, share: 0.5          | 0.8
            family: layer, of: U, attachment: 2, limit: 3                         | 1
            family: layer, of: U, attachment: 2, limit: 4, net: true              | 0.7
            family: spliced, body: U, tail: {family: constant, value: 9}, at: 2   | 0.2
            family: spliced, body: U, tail: U, at: 6, tailWeight: 0.2             | 0.4
            family: layer, attachment: 1, of: {family: truncated, of: U, max: 5}  | 0.8
            """)
    void eachKeyHasItsMeaning(String marginal, double cdfAtThree) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            assertThat(engine.cdf(parse(marginal).model(), 3).cdf()).isCloseTo(cdfAtThree, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            family: truncated, of: U, min: 20                  | marginals.1.of has no probability above 20
            family: layer, of: U, limit: -1                    | marginals.1.limit must be from 0
            family: layer, of: {family: lomax, shape: -1}      | marginals.1.of.shape must be above 0
            family: spliced, body: U, tail: U, at: 12, tailWeight: 0.1 | marginals.1.tail has no probability above 12
            """)
    void aRefusalNamesTheKey(String marginal, String message) {
        assertThatThrownBy(() -> parse(marginal))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsANestedModelAndNamesTheFieldOfAFaultInIt() {
        String tree = """
                marginals:
                  - family: model
                    marginals:
                      - {family: largest, frequency: {family: %s}, severity: {family: lomax, shape: 2}}
                      - {family: exponential, rate: 1, count: 3}
                    copula: {family: clayton, theta: 0.4}
                """;
        assertThat(ModelFile.parse(tree.formatted("poisson, mean: 2")).model().dimension())
                .isOne();
        assertThatThrownBy(() -> ModelFile.parse(tree.formatted("exponential, rate: 2")))
                .hasMessageContaining("marginals.1.marginals.1.frequency must be a distribution on 0, 1, 2, ...");
    }
}
