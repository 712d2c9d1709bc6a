package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of a method, and the limits on the work. */
class AutoTest {
    private static final Marginal EXPONENTIAL = Marginals.exponential(1);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model exponentials(int dimension) {
        return Model.sum(Copulas.independence(), Collections.nCopies(dimension, EXPONENTIAL));
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1e-3, false, QUADRATURE",
        "4, 1e-10, false, CONVOLUTION",
        "12, 1e-4, false, CONVOLUTION",
        "4, 1e-10, true, QUADRATURE",
        "5, 1e-9, true, QUADRATURE",
        "6, 1e-3, true, QMC",
        "12, 1e-4, true, QMC"
    })
    void namesTheMethodThatSuitsTheDimensionAndTheTolerance(
            int dimension, double tolerance, boolean asRoot, Method expected) {
        // The root of the sum has the same probabilities, and convolution refuses it.
        String sum = IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).collect(Collectors.joining(" + "));
        Model model = asRoot
                ? Model.of(
                        Aggregate.expression("sqrt(" + sum + ")", dimension),
                        Copulas.independence(),
                        Collections.nCopies(dimension, EXPONENTIAL))
                : exponentials(dimension);
        Estimate estimate = ENGINE.cdf(model, asRoot ? Math.sqrt(dimension) : dimension, Accuracy.absolute(tolerance));
        assertThat(estimate.method()).isEqualTo(expected);
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(RegularizedGamma.P.value(dimension, dimension), within(estimate.error()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void aLooseToleranceInTheTailIsMetWhetherOrNotAFewCubesSuffice(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        List<Method> taken = new ArrayList<>();
        for (int round = 0; round < 8; round++) {
            double shape = random.nextDouble(0.6, 4);
            Marginal risk = Marginals.lomax(shape);
            // A few cubes suffice where one tail is the heaviest by far, and seldom where all are alike.
            List<Marginal> risks =
                    new ArrayList<>(Collections.nCopies(dimension, round % 2 == 0 ? risk : Marginals.lomax(3 * shape)));
            risks.set(0, risk);
            Model model = Model.sum(Copulas.gumbel(random.nextDouble(1.1, 4)), risks);
            double threshold = dimension * Math.pow(random.nextDouble(100, 1e4), 1 / shape);
            double tolerance = 0.011
                    * risks.stream()
                            .mapToDouble(each -> each.survival(threshold / dimension))
                            .sum();
            Estimate estimate = ENGINE.cdf(model, threshold, Accuracy.absolute(tolerance));
            Estimate other = ENGINE.cdf(
                    model,
                    threshold,
                    Options.defaults().withMethod(Method.QUADRATURE).withAccuracy(Accuracy.absolute(tolerance)));
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.survival()).isCloseTo(other.survival(), within(estimate.error() + other.error()));
            taken.add(estimate.method());
        }
        assertThat(taken).contains(Method.ADAPTIVE, Method.CONVOLUTION);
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
