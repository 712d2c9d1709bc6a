package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditional quadrature against closed forms. */
class QuadratureTest {
    private static final Marginal EXPONENTIAL = Marginals.exponential(1);
    private static final Options QUADRATURE = Options.defaults().withMethod(Method.QUADRATURE);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model independent(String aggregate, Marginal... marginals) {
        return Model.of(Aggregate.expression(aggregate, marginals.length), Copulas.independence(), marginals);
    }

    private static Marginal zeroOr(Marginal loss) {
        return Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(0), loss));
    }

    private static void assertSurvival(Model model, double threshold, double exact, double relative) {
        Estimate estimate = ENGINE.cdf(model, threshold, QUADRATURE.withAccuracy(Accuracy.relative(relative)));
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.survival()).isCloseTo(exact, within(estimate.error() + 4 * Math.ulp(exact)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-6, 1, 1e9, 1e30})
    void takesAnyUnitOfMoney(double unit) {
        Model model = Model.sum(
                Copulas.independence(),
                Marginals.gamma(0.4, unit),
                Marginals.gamma(2, unit),
                Marginals.gamma(5.1, unit));
        assertSurvival(model, 9 * unit, RegularizedGamma.Q.value(7.5, 9), 1e-11);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {50, 200})
    void keepsRelativeAccuracyInALightTail(double threshold) {
        assertSurvival(
                independent("x1 + x2 + x3", EXPONENTIAL, EXPONENTIAL, EXPONENTIAL),
                threshold,
                RegularizedGamma.Q.value(3, threshold),
                1e-8);
    }

    @Test
    void keepsRelativeAccuracyInAHeavyTailAndInTheLowerOne() {
        Model model = Model.sum(Copulas.survival(Copulas.clayton(1.0 / 3)), Marginals.lomax(3), Marginals.lomax(3));
        assertSurvival(model, 1e20, 4e-60, 1e-9);
        Estimate low = ENGINE.cdf(independent("x1 + x2", EXPONENTIAL, EXPONENTIAL), 1e-40, Accuracy.relative(1e-9));
        assertThat(low.converged()).isTrue();
        assertThat(low.cdf()).isCloseTo(0.5e-80, within(low.error()));
    }

    @Test
    void findsANarrowDensityBesideAWideOne() {
        Marginal standard = Marginals.normal(0, 1);
        Model model = independent(
                "x1 - x2 + x3", Marginals.normal(1000, 1e-3), Marginals.normal(0, 50), Marginals.normal(-7, 0.02));
        assertSurvival(model, 1100, standard.survival(107 / Math.sqrt(1e-6 + 2500 + 4e-4)), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        max(x1, x2)              | 2     | 0.25235492758449120
        min(x1, x2)              | 2     | 0.018315638888734180
        x1 - x2                  | 1     | 0.18393972058572116
        x1 / x2                  | 3     | 0.25
        min(x1, 1) + x2          | 3     | 0.099574136735727886
        max(x1 - 2, 0) + x2      | 1     | 0.41766650953930627
        min(x1 + x2, 1)          | 0.999 | 0.73612676172271218
        x1 + x2 + 1e3            | 1001  | 0.73575888234288464
        """)
    void takesKinksAndFunctionsThatFall(String aggregate, double threshold, double exact) {
        assertSurvival(independent(aggregate, EXPONENTIAL, EXPONENTIAL), threshold, exact, 1e-9);
    }

    /** The generators' sum has a closed form. Near θ = 1, the inverse of Joe's conditional cdf has a sharp bend. */
    @Test
    void invertsANearlyIndependentJoeCopula() {
        double theta = 1.1038559439841011;
        String generators = "-log(1 - (1 - x1)^t) - log(1 - (1 - x2)^t) - log(1 - (1 - x3)^t)";
        Marginal uniform = Marginals.uniform(0, 1);
        Model model = Model.of(
                Aggregate.expression(generators.replace("t", Double.toString(theta)), 3),
                Copulas.joe(theta),
                uniform,
                uniform,
                uniform);
        assertSurvival(model, 3.382417746927288, 0.312405184496374, 1e-10);

        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 12; trial++) {
            double near = 1 + Math.pow(10, random.nextDouble(-3, -0.3));
            Model sum = Model.sum(Copulas.joe(near), uniform, uniform, uniform);
            Estimate estimate = ENGINE.cdf(sum, 1.5, QUADRATURE.withAccuracy(Accuracy.absolute(1e-10)));
            assertThat(estimate.converged()).as("θ = %s", near).isTrue();
        }
    }

    @Test
    void countsAnAtomOnTheThresholdAlsoWhereOnlyRoundingPutsItAbove() {
        Model whole = Model.sum(Copulas.independence(), zeroOr(Marginals.constant(1)), zeroOr(Marginals.constant(1)));
        assertSurvival(whole, 1, 0.25, 1e-12);
        assertSurvival(whole, 1 - 1e-13, 0.75, 1e-12);
        Model decimal = Model.sum(
                Copulas.independence(),
                zeroOr(Marginals.constant(0.1)),
                zeroOr(Marginals.constant(0.2)),
                zeroOr(Marginals.constant(7)));
        assertSurvival(decimal, 0.3, 0.5, 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        min(x1 + x2, 1)        | 0.999999999999999 | 0.2642411176571150
        1 + (x1 + x2)^20       | 1                 | 0
        (x1 - 1)^5 + 1         | 1                 | 0.6321205588285577
        x1 + x2 + 1e13         | 10000000000001    | 0.2642411176571153
        1 - exp(-x1)           | 0.99999999999999  | 0.99999999999999
        log(1 + exp(2000*x1))  | 2000              | 0.6321205588285577
        """)
    void theErrorCoversRoundingWhereTheFunctionIsFlatOrOverflows(String aggregate, double threshold, double exact) {
        for (Method method : List.of(Method.QUADRATURE, Method.QMC, Method.ADAPTIVE)) {
            Estimate estimate = ENGINE.cdf(
                    independent(aggregate, EXPONENTIAL, EXPONENTIAL),
                    threshold,
                    Options.defaults().withMethod(method).withMaxEvaluations(300_000));
            assertThat(estimate.survival()).as(method.id()).isCloseTo(1 - exact, within(estimate.error()));
        }
    }

    @Test
    void theErrorCoversAFarLowerEnd() {
        double exact = (1 - 0.9999999) / (1e9 + 1);
        assertSurvival(Model.sum(Copulas.independence(), Marginals.uniform(-1e9, 1)), 0.9999999, exact, 1e-6);
        Estimate estimate = ENGINE.cdf(Model.sum(Copulas.independence(), Marginals.gpd(-1, 1e9 + 1, -1e9)), 0.9999999);
        assertThat(estimate.survival()).isCloseTo(exact, within(estimate.error()));
    }

    @ParameterizedTest
    @CsvSource({"-Infinity, 0", "-1, 0", "0, 0", "1e-320, 0", "1e300, 1", "1.7e308, 1", "Infinity, 1"})
    void takesThresholdsAtTheEndsOfTheDoubles(double threshold, double expected) {
        Estimate estimate =
                ENGINE.cdf(independent("x1 + x2", Marginals.lomax(0.9), EXPONENTIAL), threshold, QUADRATURE);
        assertThat(estimate.cdf()).isEqualTo(expected);
        assertThat(estimate.converged()).isTrue();
    }

    @Test
    void saysThatItMissedAToleranceBelowRounding() {
        Estimate estimate = ENGINE.cdf(independent("x1 + x2", EXPONENTIAL, EXPONENTIAL), 1, Accuracy.absolute(1e-20));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.error()).isBetween(1e-17, 1e-13);
    }

    @Test
    void refusesWhatItCannotTakeAndNamesAMethodThatCan() {
        assertThatThrownBy(() -> ENGINE.cdf(independent("x1 * sin(x2)", EXPONENTIAL, EXPONENTIAL), 1, QUADRATURE))
                .hasMessageContaining("qmc can take it");
        assertThatThrownBy(() -> ENGINE.cdf(
                        Model.sum(Copulas.independence(), Collections.nCopies(9, EXPONENTIAL)), 1, QUADRATURE))
                .hasMessageContaining("qmc can take them");
        assertThatThrownBy(() -> ENGINE.cdf(Model.sum(u -> u[0] * u[1], EXPONENTIAL, EXPONENTIAL), 1, QUADRATURE))
                .hasMessageContaining("adaptive needs only a joint cdf");
        assertThatThrownBy(
                        () -> ENGINE.cdf(independent("x1 + x2", EXPONENTIAL, EXPONENTIAL), 1, QUADRATURE.withLevels(3)))
                .hasMessageStartingWith("levels applies only");
    }
}
