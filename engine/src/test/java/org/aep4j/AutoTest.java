package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The choice of a method, and the limits on the work. */
class AutoTest {
    private static final Marginal EXPONENTIAL = Marginals.exponential(1);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model exponentials(int dimension) {
        return Model.sum(Copulas.independence(), Collections.nCopies(dimension, EXPONENTIAL));
    }

    @ParameterizedTest
    @CsvSource({"2, 1e-3, QUADRATURE", "4, 1e-10, QUADRATURE", "5, 1e-9, QUADRATURE", "6, 1e-3, QMC", "12, 1e-4, QMC"})
    void namesTheMethodThatSuitsTheDimensionAndTheTolerance(int dimension, double tolerance, Method expected) {
        Estimate estimate = ENGINE.cdf(exponentials(dimension), dimension, Accuracy.absolute(tolerance));
        assertThat(estimate.method()).isEqualTo(expected);
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(RegularizedGamma.P.value(dimension, dimension), within(estimate.error()));
    }

    @Test
    void takesAdaptiveForAUsersCopulaAndAepForADepth() {
        Model own = Model.sum(u -> u[0] * u[1], EXPONENTIAL, EXPONENTIAL);
        assertThat(ENGINE.cdf(own, 1).method()).isEqualTo(Method.ADAPTIVE);
        assertThat(ENGINE.cdf(exponentials(2), 1, Options.defaults().withLevels(3))
                        .method())
                .isEqualTo(Method.AEP_E);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "QUADRATURE", "ADAPTIVE", "QMC", "MC"})
    void aRunThatIsCutShortSaysSoAndCarriesItsRealError(Method method) {
        Options tight = Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(1e-17));
        for (int dimension : new int[] {3, 5}) {
            double exact = RegularizedGamma.P.value(dimension, 4);
            for (Options options : List.of(
                    tight.withMaxEvaluations(1000),
                    tight.withMaxEvaluations(200_000),
                    tight.withTimeout(Duration.ofNanos(1)))) {
                Estimate estimate = ENGINE.cdf(exponentials(dimension), 4, options);
                assertThat(estimate.converged()).isFalse();
                assertThat(estimate.evaluations())
                        .isLessThanOrEqualTo(options.maxEvaluations().orElse(Long.MAX_VALUE));
                assertThat(estimate.cdf()).isCloseTo(exact, within(estimate.error()));
            }
        }
    }
}
