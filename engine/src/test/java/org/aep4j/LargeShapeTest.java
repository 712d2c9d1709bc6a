package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Gamma and beta cdfs lose digits in proportion to their shapes, and every method states that. Values are from mpmath.
 */
class LargeShapeTest {
    private static final Engine ENGINE = Engine.create();

    record KnownTail(Model model, double threshold, double smallerTail) {}

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    private static Model alone(Marginal marginal) {
        return Model.sum(Copulas.independence(), marginal);
    }

    static Stream<KnownTail> tails() {
        Marginal gamma = Marginals.gamma(1e8, 1);
        return Stream.of(
                new KnownTail(alone(Marginals.gamma(9e8, 1)), 900402000, 3.105035022767e-41),
                new KnownTail(alone(gamma), 99870000, 5.684830788568e-39),
                new KnownTail(alone(Marginals.gamma(4.48e6, 1)), 4508362, 4.420599407396e-41),
                new KnownTail(alone(Marginals.beta(3.68e8, 3.68e8)), 0.4999631395109613, 0.0227501318381),
                new KnownTail(Model.sum(Copulas.comonotone(), gamma, gamma), 200260000, 6.581437211003e-39),
                new KnownTail(
                        alone(Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(2e8), gamma))),
                        99870000,
                        5.684830788568e-39 / 2));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("tails")
    void theStatedErrorHolds(KnownTail known) {
        for (Method method : List.of(Method.AUTO, Method.QMC, Method.ADAPTIVE, Method.AEP_E, Method.GAEP_GRADIENT)) {
            Options options = Options.defaults()
                    .withMethod(method)
                    .withAccuracy(Accuracy.relative(1e-10))
                    .withMaxEvaluations(1000);
            Estimate estimate = ENGINE.cdf(known.model, known.threshold, options);
            assertThat(Math.abs(Math.min(estimate.cdf(), estimate.survival()) - known.smallerTail))
                    .as(method.id())
                    .isLessThanOrEqualTo(estimate.error());
            assertThat(estimate.converged()).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("tails")
    void theDefaultAccuracyIsStillMet(KnownTail known) {
        Estimate estimate = ENGINE.cdf(known.model, known.threshold);
        assertThat(estimate.converged()).isTrue();
        assertThat(Math.abs(Math.min(estimate.cdf(), estimate.survival()) - known.smallerTail))
                .isLessThanOrEqualTo(estimate.error());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("tails")
    void theBoundsHold(KnownTail known) {
        Options options = Options.defaults()
                .withMethod(Method.GAEP)
                .withAccuracy(Accuracy.relative(1e-12))
                .withMaxEvaluations(1000);
        Bounds bounds = ENGINE.bounds(known.model, new double[] {known.threshold}, options)
                .get(0);
        assertThat(bounds.estimate() < 0.5 ? known.smallerTail : 1 - known.smallerTail)
                .isBetween(bounds.lower(), bounds.upper());
    }
}
