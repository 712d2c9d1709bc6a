package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Quasi-Monte Carlo and plain simulation. A result is expected within two 99% half-widths, or five standard errors. */
class SimulationTest {
    private static final Marginal NORMAL = Marginals.normal(0, 1);
    private static final Model GAMMA_SIX =
            Model.sum(Copulas.independence(), Collections.nCopies(6, Marginals.exponential(1)));

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Options options(Method method, double tolerance) {
        return Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(tolerance));
    }

    private static void assertSurvival(Model model, double threshold, Options options, double exact) {
        Estimate estimate = ENGINE.cdf(model, threshold, options);
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.survival()).isCloseTo(exact, within(2 * estimate.error()));
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void takesTwoHundredRisks(Method method) {
        Options options = options(method, 3e-3);
        double sd = Math.sqrt(200 + 200 * 199 * 0.3);
        assertSurvival(
                Model.sum(Copulas.gaussian(0.3), Collections.nCopies(200, NORMAL)), sd, options, NORMAL.survival(1));
        Marginal student = Marginals.t(3.5, 0, 1);
        assertSurvival(
                Model.sum(Copulas.t(0.3, 3.5), Collections.nCopies(200, student)), sd, options, student.survival(1));
        Model betaPrime =
                Model.sum(Copulas.survival(Copulas.clayton(0.5)), Collections.nCopies(200, Marginals.lomax(2)));
        assertSurvival(betaPrime, 400, options, RegularizedBeta.value(1.0 / 401, 2, 200));
    }

    /** With all marginals uniform, the largest risk has the copula's diagonal as its cdf. */
    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void samplesEveryFrailty(Method method) {
        Aggregate largest = Aggregate.expression("max(max(max(x1, x2), max(x3, x4)), max(x5, x6))", 6);
        for (Copula copula : List.of(
                Copulas.clayton(2),
                Copulas.gumbel(1.8),
                Copulas.frank(5),
                Copulas.joe(2.5),
                Copulas.amh(0.8),
                Copulas.clayton(-0.15),
                Copulas.survival(Copulas.gumbel(3)))) {
            Model model = Model.of(largest, copula, Collections.nCopies(6, Marginals.uniform(0, 1)));
            assertSurvival(model, 0.8, options(method, 2e-3), 1 - copula.cdf(0.8, 0.8, 0.8, 0.8, 0.8, 0.8));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC", "AUTO"})
    void countsHitsWhereTheFunctionIsNotMonotone(Method method) {
        Model model = Model.of(Aggregate.expression("x1^2 + x2^2", 2), Copulas.independence(), NORMAL, NORMAL);
        assertSurvival(model, 3, options(method, 1e-3), Math.exp(-1.5));
    }

    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void itsIntervalsCoverAsTheyClaim(Method method) {
        double exact = RegularizedGamma.Q.value(6, 9);
        long missed = IntStream.range(0, 400)
                .mapToObj(seed -> ENGINE.cdf(
                        GAMMA_SIX, 9, options(method, 1e-9).withSeed(seed).withMaxEvaluations(11_000)))
                .filter(estimate -> Math.abs(estimate.survival() - exact) > estimate.error())
                .count();
        // Four misses are expected, and more than ten have a chance of 0.3%.
        assertThat(missed).isLessThanOrEqualTo(10);
    }

    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void repeatsForOneSeedAndDiffersForAnother(Method method) {
        Options options = options(method, 1e-3);
        double first = ENGINE.cdf(GAMMA_SIX, 5, options).cdf();
        assertThat(ENGINE.cdf(GAMMA_SIX, 5, options).cdf()).isEqualTo(first);
        assertThat(ENGINE.cdf(GAMMA_SIX, 5, options.withSeed(1)).cdf()).isNotEqualTo(first);
    }

    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void aTailThatNoPointReachesIsNotCalledKnown(Method method) {
        Options options = Options.defaults()
                .withMethod(method)
                .withAccuracy(Accuracy.relative(0.01))
                .withMaxEvaluations(100_000);
        Estimate estimate = ENGINE.cdf(GAMMA_SIX, 60, options);
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.survival()).isCloseTo(RegularizedGamma.Q.value(6, 60), within(estimate.error()));
    }
}
