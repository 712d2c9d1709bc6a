package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Convolution against closed forms, in the places where each of its devices is needed. */
class ConvolutionTest {
    private static final Engine ENGINE = Engine.builder().threads(2).build();
    private static final Options OPTIONS =
            Options.defaults().withMethod(Method.CONVOLUTION).withAccuracy(Accuracy.relative(1e-6));

    /** The references' own relative error. */
    private static final double REFERENCE = 2e-13;

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    private static void assertTail(Model model, double threshold, boolean upper, double expected) {
        Estimate estimate = ENGINE.cdf(model, threshold, OPTIONS);
        assertThat(estimate.converged()).as("%s", estimate).isTrue();
        assertThat(Math.abs((upper ? estimate.survival() : estimate.cdf()) - expected))
                .as("%s against %s", estimate, expected)
                .isLessThanOrEqualTo(estimate.error() + REFERENCE * expected);
    }

    private static Model like(Copula copula, Marginal marginal, int count) {
        return Model.sum(copula, List.of(marginal), new int[] {count});
    }

    private static Model gammas(double scale, double... shapes) {
        List<Marginal> marginals = new ArrayList<>();
        for (double shape : shapes) {
            marginals.add(Marginals.gamma(shape, scale));
        }
        return Model.sum(Copulas.independence(), marginals);
    }

    @ParameterizedTest
    @ValueSource(doubles = {6.81e-18, 1e-5, 0.3, 12, 60, 200, 1500})
    void bothTailsOfAGammaSumKeepTheirDigits(double threshold) {
        boolean upper = threshold > 14;
        double x = threshold / 2.7;
        assertTail(
                gammas(2.7, 0.92, 2.9, 0.31, 1),
                threshold,
                upper,
                upper ? RegularizedGamma.Q.value(5.13, x) : RegularizedGamma.P.value(5.13, x));
    }

    /** A polynomial fits x^3.2 closely at 0, and yet the Gauss rule gains little on it. */
    @Test
    void aNearlySmoothSingularEndIsCounted() {
        Model model = gammas(1, 3.2, 3.3, 6.8, 3.9, 4.4, 5.3, 3.6);
        for (double threshold = 4; threshold < 20; threshold *= 1.21) {
            assertTail(model, threshold, false, RegularizedGamma.P.value(30.5, threshold));
        }
    }

    /** Lomax risks of shape 1/θ under a survival Clayton copula have a beta prime sum. */
    @ParameterizedTest
    @CsvSource({"4, 2.5, 2e-8", "4, 2.5, 3", "30, 0.8, 1e4", "6, 2, 1e15", "1000000, 4, 3e6"})
    void aDependentHeavySumIsBetaPrime(int count, double shape, double threshold) {
        Model model = like(Copulas.survival(Copulas.clayton(1 / shape)), Marginals.lomax(shape), count);
        boolean upper = threshold > 1;
        assertTail(
                model,
                threshold,
                upper,
                upper
                        ? RegularizedBeta.value(1 / (1 + threshold), shape, count)
                        : RegularizedBeta.value(threshold / (1 + threshold), count, shape));
    }

    /** The mass that a clamp gathers would lie just beside this tail, which is that of the heavy risk alone. */
    @Test
    void aFarHeavyTailBesideLightRisksKeepsItsDigits() {
        Model model = Model.sum(Copulas.independence(), Marginals.lomax(0.68, 4.1), Marginals.triangular(2, 20, 100));
        assertTail(model, 2.365e23, true, Math.pow(2.365e23 / 4.1, -0.68));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {10, 1000})
    void cauchyRisksAreCutOnBothSides(double threshold) {
        assertTail(
                like(Copulas.independence(), Marginals.t(1, 0, 1), 10),
                threshold,
                true,
                Math.atan(10 / threshold) / Math.PI);
    }

    @Tag("slow")
    @Test
    void tRisksUnderTheirOwnCopulaHaveATSum() {
        Model model = like(Copulas.t(0.25, 5), Marginals.t(5, 0, 1), 5);
        double scale = Math.sqrt(5 + 20 * 0.25);
        assertTail(model, 4 * scale, true, RegularizedBeta.value(5.0 / (5 + 16), 2.5, 0.5) / 2);
    }

    /** The window's tails differ by far more than one plan allows for. */
    @Test
    void aSteepTailNarrowsItsBucket() {
        Model model = like(Copulas.gaussian(0.05), Marginals.normal(21, 7.2), 440);
        double deviation = 7.2 * Math.sqrt(440 + 440 * 439 * 0.05);
        for (double score : new double[] {9.4, 14}) {
            assertTail(model, 440 * 21 + score * deviation, true, RegularizedGamma.Q.value(0.5, score * score / 2) / 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.001, 3", "3, 273", "1000000, 2812000"})
    void aPoissonSumOfGammasIsItsSeries(double mean, double threshold) {
        Marginal count = Marginals.poisson(mean);
        double expected = 0;
        double reach = 12 * Math.sqrt(mean) + 150;
        for (int n = (int) Math.max(1, mean - reach); n < mean + reach; n++) {
            double mass = n > mean ? count.survival(n - 1) - count.survival(n) : count.cdf(n) - count.cdf(n - 1);
            expected += mass * RegularizedGamma.Q.value(0.7 * n, threshold / 4);
        }
        Estimate estimate = ENGINE.cdf(
                Model.sum(Copulas.independence(), Marginals.compound(count, Marginals.gamma(0.7, 4))),
                threshold,
                OPTIONS);
        assertThat(estimate.converged()).isTrue();
        // The incomplete gamma function of a shape n has a relative error of about n ulps.
        assertThat(Math.abs(estimate.survival() - expected))
                .isLessThanOrEqualTo(estimate.error() + expected * (REFERENCE + 1e-15 * mean));
    }

    /** The first window's tail runs from nothing to 0.94. The value is quadrature's, to 5e-16. */
    @Test
    void aTailBetweenProbesOfUnlikeSizeKeepsItsError() {
        Model model = Model.sum(
                Copulas.clayton(0.91),
                Marginals.normal(0.24, 0.029),
                Marginals.lognormalWithCv(0.11, 3.6),
                Marginals.lognormalWithCv(0.026, 0.55),
                Marginals.gammaWithCv(0.26, 0.59));
        Estimate estimate = ENGINE.cdf(model, 0.1171, OPTIONS);
        assertThat(estimate.converged()).isTrue();
        assertThat(Math.abs(estimate.cdf() - 4.325764975567172e-6)).isLessThanOrEqualTo(estimate.error() + 6e-16);
    }

    /** Under strong dependence the latent rule is fine only at the probes. The value is quadrature's, to 1e-19. */
    @Tag("slow")
    @Test
    void aStepBetweenProbesKeepsItsError() {
        Model model = Model.sum(
                Copulas.survival(Copulas.gumbel(3.6)),
                Marginals.lognormalWithCv(0.049, 3.8),
                Marginals.normal(0.017, 0.0024));
        Estimate estimate = ENGINE.cdf(model, 0.002529, OPTIONS);
        assertThat(estimate.converged()).isTrue();
        assertThat(Math.abs(estimate.cdf() - 8.206144902157185e-10)).isLessThanOrEqualTo(estimate.error() + 1e-19);
    }

    private static Model lines() {
        return Model.sum(
                Copulas.gumbel(1.4),
                IntStream.range(0, 6)
                        .mapToObj(k -> k % 2 == 0 ? Marginals.lognormal(0.1 * k, 0.7) : Marginals.lomax(2.5 + k, 3))
                        .toList());
    }

    @Test
    void theBitsDependOnNeitherTheOtherQuestionsNorTheEngine() {
        List<Double> thresholds = new ArrayList<>(List.of(3.0, 20.0, 21.0, 90.0));
        try (Engine small = Engine.builder()
                .threads(1)
                .memory(256 << 10)
                .backend(Backend.SCALAR)
                .build()) {
            Collections.reverse(thresholds);
            List<Estimate> together =
                    ENGINE.cdf(lines(), thresholds.stream().mapToDouble(x -> x).toArray(), OPTIONS);
            for (int k = 0; k < thresholds.size(); k++) {
                Estimate alone = small.cdf(lines(), thresholds.get(k), OPTIONS);
                assertThat(alone.survival()).isEqualTo(together.get(k).survival());
                assertThat(alone.error()).isEqualTo(together.get(k).error());
            }
        }
    }

    @Test
    void aLimitOnEvaluationsLeavesTheRoughPass() {
        Estimate exact = ENGINE.cdf(lines(), 20, OPTIONS);
        Estimate rough = ENGINE.cdf(lines(), 20, OPTIONS.withMaxEvaluations(exact.evaluations() / 2));
        assertThat(rough.stopReason()).contains(StopReason.EVALUATION_LIMIT);
        assertThat(rough.evaluations()).isLessThanOrEqualTo(exact.evaluations() / 2);
        assertThat(rough.error()).isBetween(Math.abs(rough.survival() - exact.survival()), 0.1 * exact.survival());
    }

    @Test
    void aCallCanBeCancelled() {
        AtomicInteger looks = new AtomicInteger();
        assertThatThrownBy(() -> ENGINE.cdf(lines(), 20, OPTIONS.withCancellation(() -> looks.incrementAndGet() > 30)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void autoTakesItForManyRisksAndLeavesTightTolerancesOfFewToQuadrature() {
        assertThat(ENGINE.cdf(lines(), 20).method()).isEqualTo(Method.CONVOLUTION);
        Model four = gammas(1, 1, 2, 3, 4);
        assertThat(ENGINE.cdf(four, 12).method()).isEqualTo(Method.CONVOLUTION);
        assertThat(ENGINE.cdf(four, 12, Accuracy.relative(1e-11)).method()).isEqualTo(Method.QUADRATURE);
    }
}
