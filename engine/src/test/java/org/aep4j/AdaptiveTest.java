package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Adaptive refinement against closed forms. */
class AdaptiveTest {
    private static final Options ADAPTIVE = Options.defaults().withMethod(Method.ADAPTIVE);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static void assertReaches(Model model, double threshold, double exact, double tolerance) {
        Estimate estimate = ENGINE.cdf(model, threshold, ADAPTIVE.withAccuracy(Accuracy.absolute(tolerance)));
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(exact, within(estimate.error() + 2e-16));
    }

    @Test
    void needsOnlyAJointCdf() {
        JointCdf exponentials = x -> Math.expm1(-x[0]) * Math.expm1(-x[1]);
        assertReaches(Model.sum(exponentials, 0, 0), 2, 1 - 3 * Math.exp(-2), 1e-10);
        assertReaches(
                Model.of(x -> Math.exp(x[0] + x[1]), exponentials, 0, 0), Math.exp(2), 1 - 3 * Math.exp(-2), 1e-8);
    }

    @Test
    void findsANarrowDensityThatTheFirstCubesMiss() {
        Model model = Model.sum(Copulas.independence(), Marginals.gamma(3e5, 1), Marginals.gamma(7e5, 1));
        assertReaches(model, 1.0005e6, RegularizedGamma.P.value(1e6, 1.0005e6), 1e-7);
    }

    @Test
    void findsAThinRegionThatTheFirstLevelsAllMiss() {
        assertReaches(
                Model.sum(Copulas.independence(), Marginals.uniform(0, 1), Marginals.uniform(0, 2)),
                1.0005,
                0.5005 / 2,
                1e-10);
    }

    @Test
    void theErrorCoversAnAtomOnTheThreshold() {
        Marginal coin =
                Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(0), Marginals.constant(1)));
        Estimate estimate = ENGINE.cdf(
                Model.sum(Copulas.independence(), coin, coin, coin), 2, ADAPTIVE.withMaxEvaluations(300_000));
        assertThat(estimate.cdf()).isCloseTo(0.875, within(estimate.error()));
    }

    @Test
    void convergesWhereAepFailsWithAHundredTimesTheEvaluations() {
        Model model = Model.sum(Copulas.clayton(0.4), Marginals.lomax(0.9), Marginals.lomax(1.8), Marginals.lomax(2.6));
        Options options = ADAPTIVE.withAccuracy(Accuracy.absolute(1e-9));
        Estimate adaptive = ENGINE.cdf(model, 1e4, options);
        assertThat(adaptive.converged()).isTrue();
        assertThat(adaptive.survival()).isCloseTo(0.00025128411294924897, within(adaptive.error()));
        Options uniform = options.withMethod(Method.AEP_E).withMaxEvaluations(100 * adaptive.evaluations());
        assertThat(ENGINE.cdf(model, 1e4, uniform).converged()).isFalse();
    }
}
