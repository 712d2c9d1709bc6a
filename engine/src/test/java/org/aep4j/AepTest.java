package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** AEP against closed forms. */
class AepTest {
    private static final Marginal EXPONENTIAL = Marginals.exponential(1);
    private static final Options AEP_E = Options.defaults().withMethod(Method.AEP_E);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model independent(Marginal... marginals) {
        return Model.sum(Copulas.independence(), marginals);
    }

    private static Estimate aep(Model model, double threshold) {
        return ENGINE.cdf(model, threshold, AEP_E);
    }

    private static Estimate aep(Model model, double threshold, Accuracy accuracy) {
        return ENGINE.cdf(model, threshold, AEP_E.withAccuracy(accuracy));
    }

    private static Options levels(int levels) {
        return Options.defaults().withLevels(levels);
    }

    private static Marginal zeroOr(double probabilityOfZero, Marginal loss) {
        return Marginals.mixture(
                new double[] {probabilityOfZero, 1 - probabilityOfZero}, List.of(Marginals.constant(0), loss));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1e-13",
        "2, 10, 1e-11",
        "3, 10, 1e-9",
        "4, 6, 1e-3",
        "5, 5, 1e-2",
        "6, 4, 0.1",
        "7, 3, 0.1",
        "8, 3, 0.1"
    })
    void sumsExponentialsToAGammaInEveryDimension(int dimension, int depth, double statedErrorBelow) {
        Model model = Model.sum(Copulas.independence(), Collections.nCopies(dimension, EXPONENTIAL));
        Estimate estimate = ENGINE.cdf(model, 1.5, levels(depth));
        assertThat(estimate.cdf())
                .isCloseTo(RegularizedGamma.P.value(dimension, 1.5), within(estimate.error() + 1e-16));
        assertThat(estimate.error()).isLessThan(statedErrorBelow);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void extrapolationIsExactAtEveryLevelForAUniformDensity(int dimension) {
        // The simplex has volume 1/d!, and in these dimensions every cube stays inside the support.
        Model model = Model.sum(Copulas.independence(), Collections.nCopies(dimension, Marginals.uniform(0, 1)));
        double volume = dimension == 2 ? 1.0 / 2 : 1.0 / 6;
        List<Level> trace = ENGINE.cdf(model, 1, levels(6)).trace();
        assertThat(trace)
                .hasSize(6)
                .allSatisfy(level -> assertThat(level.value()).isCloseTo(volume, within(1e-14)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 9", "3, 7"})
    void movingTheLowerEndsMovesTheThresholdAndNothingElse(int dimension, int depth) {
        Copula copula = Copulas.gumbel(1.5);
        Estimate atZero = ENGINE.cdf(
                Model.sum(copula, Collections.nCopies(dimension, Marginals.gpd(0.3, 1, 0))), 2.5, levels(depth));
        for (double location : new double[] {-7, 1e12}) {
            Model moved = Model.sum(copula, Collections.nCopies(dimension, Marginals.gpd(0.3, 1, location)));
            assertThat(ENGINE.cdf(moved, 2.5 + dimension * location, levels(depth))
                            .cdf())
                    .isEqualTo(atZero.cdf());
        }
    }

    @Test
    void keepsRelativeAccuracyFarInTheUpperTail() {
        // Under this copula the sum of two Lomax(3) risks has survival (1 + 4s)/(1 + s)^4.
        Model model = Model.sum(Copulas.survival(Copulas.clayton(1.0 / 3)), Marginals.lomax(3), Marginals.lomax(3));
        Estimate estimate = aep(model, 1e20, Accuracy.relative(1e-6));
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.survival()).isCloseTo(4e-60, within(estimate.error()));
        assertThat(estimate.cdf()).isOne();
    }

    @Test
    void keepsRelativeAccuracyFarInTheLowerTail() {
        Estimate estimate = aep(independent(EXPONENTIAL, EXPONENTIAL), 1e-40, Accuracy.relative(1e-9));
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(0.5e-80, within(estimate.error()));
    }

    @Test
    void countsAtomsAtTheLowerEnds() {
        Model model = independent(zeroOr(0.3, EXPONENTIAL), zeroOr(0.6, EXPONENTIAL));
        double exact = 0.18 + (0.3 * 0.4 + 0.7 * 0.6) * (1 - Math.exp(-2)) + 0.7 * 0.4 * (1 - 3 * Math.exp(-2));
        Estimate estimate = aep(model, 2, Accuracy.absolute(1e-6));
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(exact, within(estimate.error()));
        assertThat(aep(model, 0).cdf()).isCloseTo(0.18, within(1e-16));
        assertThat(aep(model, -1e-300).cdf()).isZero();
    }

    @Test
    void neverClaimsConvergenceWithAnAtomOnTheThreshold() {
        Model model = independent(zeroOr(0.5, Marginals.constant(1)), zeroOr(0.5, Marginals.constant(1)));
        Estimate estimate = ENGINE.cdf(model, 1, AEP_E.withMaxEvaluations(1_000_000));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.cdf()).isCloseTo(0.75, within(estimate.error()));
    }

    @Test
    void findsAThinRegionThatTheFirstLevelsAllMiss() {
        // The kink at x = 1 cuts a corner that no cube reaches before level 8.
        Model model = independent(Marginals.uniform(0, 1), Marginals.uniform(0, 2));
        double threshold = 1.0005;
        Estimate estimate = aep(model, threshold, Accuracy.absolute(1e-10));
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isCloseTo((threshold - 0.5) / 2, within(estimate.error()));
    }

    @Test
    void constantRisksDoNotCountAsDimensions() {
        Model model = Model.sum(Copulas.clayton(2), Marginals.constant(5), EXPONENTIAL, Marginals.constant(-1));
        assertThat(aep(model, 6).survival()).isCloseTo(Math.exp(-2), within(1e-15));
        Model fixed = independent(Marginals.constant(1), Marginals.constant(2));
        assertThat(aep(fixed, 3).cdf()).isOne();
        assertThat(aep(fixed, Math.nextDown(3.0)).cdf()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"-Infinity, 0", "-1, 0", "0, 0", "1e-320, 0", "1e300, 1", "1.7e308, 1", "Infinity, 1"})
    void takesThresholdsAtTheEndsOfTheDoubles(double threshold, double expected) {
        Estimate estimate = aep(independent(Marginals.lomax(0.9), EXPONENTIAL), threshold);
        assertThat(estimate.cdf()).isEqualTo(expected);
        assertThat(estimate.survival()).isEqualTo(1 - expected);
        assertThat(estimate.error()).isLessThan(1e-150);
        assertThat(estimate.converged()).isTrue();
    }

    @Test
    void isExactlyOneFromTheTopOfABoundedSupport() {
        Estimate estimate = aep(independent(Marginals.uniform(0, 1), Marginals.beta(2, 2)), 2);
        assertThat(estimate.survival()).isZero();
        assertThat(estimate.error()).isZero();
    }

    @Test
    void clampsAValueOutsideTheUnitIntervalAndTracesItUnclamped() {
        Estimate estimate = ENGINE.cdf(independent(EXPONENTIAL, EXPONENTIAL), 90, levels(1));
        assertThat(estimate.trace().get(0).value()).isCloseTo(9.0 / 8, within(1e-15));
        assertThat(estimate.cdf()).isOne();
        assertThat(estimate.survival()).isZero();
        assertThat(estimate.error()).isGreaterThan(91 * Math.exp(-90));
    }

    @Test
    void refusesWhatAepCannotTake() {
        assertThatThrownBy(() -> aep(independent(EXPONENTIAL, Marginals.normal(0, 1)), 1))
                .hasMessageStartingWith("marginals.2 has no lower end");
        assertThatThrownBy(() -> aep(Model.sum(Copulas.independence(), Collections.nCopies(9, EXPONENTIAL)), 1))
                .hasMessageContaining("from 1 to 8");
        assertThatThrownBy(() -> ENGINE.cdf(independent(EXPONENTIAL, EXPONENTIAL), 1, levels(40)))
                .hasMessageContaining("from 1 to 31")
                .hasMessageContaining("6.08e18 cubes");
        assertThatThrownBy(() -> ENGINE.cdf(independent(EXPONENTIAL), Double.NaN))
                .hasMessage("threshold must be a number, but is not a number");
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.999999999999, 0"})
    void neverClaimsConvergenceWithAnAtomSpreadAlongTheThreshold(double threshold, double exact) {
        Model alwaysOne = Model.sum(Copulas.clayton(-1), Marginals.uniform(0, 1), Marginals.uniform(0, 1));
        for (Method method : List.of(Method.AEP_E, Method.GAEP_GRADIENT)) {
            Estimate estimate = ENGINE.cdf(alwaysOne, threshold, levels(10).withMethod(method));
            assertThat(estimate.cdf()).as(method.id()).isCloseTo(exact, within(estimate.error() + 1e-16));
        }
    }

    private static void assertSurvival(Model model, double threshold, double exact, double statedErrorBelow) {
        Estimate estimate = aep(model, threshold);
        assertThat(estimate.survival()).isCloseTo(exact, within(estimate.error()));
        assertThat(estimate.error()).isLessThan(statedErrorBelow);
    }

    @Test
    void aSingleRiskLosesNothingToAFarLowerEndOrAHugeThreshold() {
        Marginal farApart = Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(-1e20), EXPONENTIAL));
        assertSurvival(independent(farApart), 1, 0.5 * Math.exp(-1), 1e-14);
        assertSurvival(independent(Marginals.uniform(-1e9, 1)), 0.9999999, (1 - 0.9999999) / (1e9 + 1), 1e-28);
        assertSurvival(independent(Marginals.lomax(0.01)), 1e250, Math.pow(10, -2.5), 1e-15);
    }

    /** The exact values are from mpmath, at these very doubles. */
    @Test
    void theErrorCoversTheRoundingMassAtTheThreshold() {
        assertSurvival(
                independent(Marginals.uniform(0, 1), Marginals.constant(0.1)),
                1.099999999999,
                1.0000056338554941e-12,
                1e-15);
        assertSurvival(independent(Marginals.gpd(-30, 1, 0)), 0.03333333333333333, 0.2742, 1);
        assertSurvival(independent(Marginals.lognormalWithMoments(1e6, 1)), 1000001, 0.158655253931, 1e-9);
    }

    @Test
    void theErrorCoversCancellationInASurvivalCopulaAtTheLowerEnds() {
        List<Marginal> marginals = new ArrayList<>(Collections.nCopies(3, zeroOr(1e-6, EXPONENTIAL)));
        marginals.addAll(Collections.nCopies(20, Marginals.constant(0)));
        Estimate estimate = aep(Model.sum(Copulas.survival(Copulas.clayton(1)), marginals), 0);
        assertThat(estimate.cdf()).isCloseTo(5.999982e-18, within(estimate.error()));
    }
}
