package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What is particular to one family. {@link MarginalContractTest} has what is common to all. */
class MarginalsTest {
    @Test
    void aConstantJumpsAtItsValue() {
        Marginal three = Marginals.constant(3);
        assertThat(three.cdf(Math.nextDown(3.0))).isZero();
        assertThat(three.cdf(3)).isOne();
    }

    @Test
    void aRateIsTheInverseOfAScale() {
        assertThat(Marginals.gammaWithRate(1, 4).survival(2)).isCloseTo(Math.exp(-8), within(1e-18));
    }

    @Test
    void refusesAMixtureWhoseWeightsAreWrong() {
        List<Marginal> two = List.of(Marginals.constant(0), Marginals.lomax(1));
        assertThatThrownBy(() -> Marginals.mixture(new double[] {0.5, 0.4}, two))
                .hasMessage("weights must add up to 1, but add up to 0.9");
        assertThatThrownBy(() -> Marginals.mixture(new double[] {1}, two)).hasMessageContaining("as many as");
    }
}
