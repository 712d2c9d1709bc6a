package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GAEP against closed forms and against AEP. */
class GaepTest {
    private static final Marginal EXPONENTIAL = Marginals.exponential(1);

    /** The model of Table 1 in the GAEP paper. */
    private static final Model TABLE_ONE = Model.of(
            Aggregate.expression("(1+x1)^(2/3) * (1+x2)^(1/3) - 1", 2),
            Copulas.gumbel(1.5),
            Marginals.lomax(1),
            Marginals.lomax(2));

    private static final Options GRADIENT = Options.defaults().withMethod(Method.GAEP_GRADIENT);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model independent(String aggregate, Marginal... marginals) {
        return Model.of(Aggregate.expression(aggregate, marginals.length), Copulas.independence(), marginals);
    }

    private static Options levels(Method method, int levels) {
        return Options.defaults().withMethod(method).withLevels(levels);
    }

    private static void assertReaches(Model model, double threshold, double exact, double tolerance) {
        Estimate estimate = ENGINE.cdf(model, threshold, GRADIENT.withAccuracy(Accuracy.absolute(tolerance)));
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.cdf()).isCloseTo(exact, within(estimate.error() + 2e-16));
    }

    @ParameterizedTest
    @CsvSource({"2, 11, 1", "2, 11, 7.3", "2, 11, 1e4", "3, 9, 1", "3, 9, 7.3", "3, 9, 1e4"})
    void forASumTheGradientRuleIsAepLevelByLevel(int dimension, int depth, double threshold) {
        List<Marginal> marginals = List.of(Marginals.lomax(0.9), Marginals.uniform(-0.7, 2), Marginals.gamma(2, 0.3));
        for (Copula copula : List.of(Copulas.clayton(0.4), Copulas.survival(Copulas.gumbel(2)))) {
            Model model = Model.sum(copula, marginals.subList(0, dimension));
            List<Level> aep =
                    ENGINE.cdf(model, threshold, levels(Method.AEP, depth)).trace();
            List<Level> gaep = ENGINE.cdf(model, threshold, levels(Method.GAEP_GRADIENT, depth))
                    .trace();
            for (int level = 0; level < depth; level++) {
                assertThat(gaep.get(level).value()).isCloseTo(aep.get(level).value(), within(1e-12));
                assertThat(gaep.get(level).cubes()).isEqualTo(aep.get(level).cubes());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GAEP_BISECTION, 2, 18",
        "GAEP_GRADIENT, 2, 13",
        "GAEP_BISECTION, 3, 11",
        "GAEP_GRADIENT, 3, 10",
        "GAEP_NEWTON, 3, 10",
        "GAEP_E, 3, 9"
    })
    void everyRuleApproachesTheTrueValue(Method method, int dimension, int depth) {
        Model product = independent("(1+x1)*(1+x2)*(1+x3)", Marginals.lomax(1), Marginals.lomax(2), Marginals.lomax(3));
        Estimate estimate = dimension == 2
                ? ENGINE.cdf(TABLE_ONE, 1, levels(method, depth))
                : ENGINE.cdf(product, 3, levels(method, depth));
        double exact = dimension == 2 ? 0.5557689091957906 : 8.0 / 27;
        double fiveLevelsEarlier = Math.abs(estimate.trace().get(depth - 6).value() - exact);
        assertThat(estimate.cdf()).isCloseTo(exact, within(Math.min(fiveLevelsEarlier / 32, estimate.error())));
    }

    @Test
    void theErrorCoversBisectionLevelsThatAgreeOnAWrongValue() {
        Estimate estimate = ENGINE.cdf(TABLE_ONE, 100, levels(Method.GAEP_BISECTION, 13));
        assertThat(Math.abs(estimate.cdf() - 0.9968989536380417)).isBetween(1e-3, estimate.error());
    }

    @Test
    void takesLayersAndTheAtomsThatTheyMake() {
        Model capped = independent("min(x1, 1) + min(x2, 1)", EXPONENTIAL, EXPONENTIAL);
        assertReaches(capped, 2, 1, 1e-12);
        assertReaches(capped, 0.5, 1 - 1.5 * Math.exp(-0.5), 1e-9);
        assertReaches(capped, 1.5, 1 - 0.5 * Math.exp(-1.5) - Math.exp(-1.5), 1e-6);
        double below = 1 - Math.exp(-1);
        assertReaches(
                independent("max(x1 - 1, 0) + max(x2 - 1, 0)", EXPONENTIAL, EXPONENTIAL), 0, below * below, 1e-12);
        assertReaches(independent("min(x1, x2)", EXPONENTIAL, EXPONENTIAL), 0.7, 1 - Math.exp(-1.4), 1e-8);
    }

    @Tag("slow")
    @Test
    void takesAxesThatNeverMeetTheThreshold() {
        Marginal unit = Marginals.uniform(0, 1);
        assertReaches(independent("x1 * x2", unit, unit), 0.1, 0.1 * (1 - Math.log(0.1)), 1e-7);
        assertReaches(
                independent("log(x1) + log(x2)", Marginals.lognormal(0, 1), Marginals.lognormal(1, 2)), 1, 0.5, 1e-5);
        assertReaches(independent("x2", Marginals.lomax(0.5), EXPONENTIAL), 2, 1 - Math.exp(-2), 1e-12);
    }

    @Test
    void isNotMisledByCancellationFarOutOnAnAxis() {
        // In doubles this cap falls back to 0 from about 1e17 on, where the tail still has 2% of its mass.
        Model model = independent("x1 - max(x1 - 10, 0)", Marginals.lomax(0.1));
        for (double threshold : new double[] {5, 11}) {
            Estimate estimate = ENGINE.cdf(model, threshold, GRADIENT);
            assertThat(estimate.cdf())
                    .isCloseTo(threshold > 10 ? 1 : 1 - Math.pow(6, -0.1), within(estimate.error() + 2e-16));
        }
    }

    @Test
    void bisectsWhereTheGradientRuleWouldNotConverge() {
        Model model = independent(
                "max(x1^3, x2)^2 + x1*x2*x3",
                Collections.nCopies(3, Marginals.uniform(0, 1)).toArray(Marginal[]::new));
        Estimate estimate = ENGINE.cdf(model, 0.5, levels(Method.GAEP_GRADIENT, 9));
        assertThat(estimate.cdf()).isCloseTo(0.5267075927, within(1e-4));
    }

    @Test
    void takesConstantsAndThresholdsOutsideTheRange() {
        Model model = independent("x1 * x2 + x3", Marginals.constant(2), EXPONENTIAL, Marginals.constant(-1));
        assertReaches(model, 3, 1 - Math.exp(-2), 1e-12);
        assertReaches(model, -1, 0, 1e-12);
        assertReaches(model, -2, 0, 1e-12);
        assertReaches(model, 1e300, 1, 1e-12);
        assertReaches(independent("x1^2", Marginals.constant(-2)), 4, 1, 1e-12);
    }

    @Tag("slow")
    @Test
    void takesALambdaAndAUsersJointCdf() {
        Model model = Model.of(x -> Math.exp(x[0] + x[1]), x -> Math.expm1(-x[0]) * Math.expm1(-x[1]), 0, 0);
        assertReaches(model, Math.exp(2), 1 - 3 * Math.exp(-2), 1e-8);
        Model falling = Model.of(x -> x[0] - x[1], Copulas.independence(), EXPONENTIAL, EXPONENTIAL);
        assertThatThrownBy(() -> ENGINE.cdf(falling, 1, GRADIENT))
                .hasMessageStartingWith("aggregate falls as x2 rises");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x1 - x2",
                "x1 + (x2 - 1)^2",
                "x1 - 1/(x2 - 1)",
                "x1 + x2 - 2*max(0.001 - abs(x2 - 3.3), 0)",
                "x1 + x2 + 2*sin(x2)"
            })
    void refusesAFunctionThatFallsAndNamesTheRisk(String aggregate) {
        Model model = independent(aggregate, EXPONENTIAL, EXPONENTIAL);
        assertThatThrownBy(() -> ENGINE.cdf(model, 1, GRADIENT))
                .hasMessageContaining("falls as x2 rises")
                .hasMessageContaining("aep bounds");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x1/(1 + x1) + x2",
                "x1 + x2 - min(max(x1 + x2 - 1, 0), 4)",
                "x1 + x2 + sin(x2)",
                "x1^2 - x1 + x2 + 2*x1"
            })
    void takesAFunctionThatRisesThoughIntervalsCannotShowIt(String aggregate) {
        Model model = independent(aggregate, EXPONENTIAL, EXPONENTIAL);
        Bounds bounds = ENGINE.bounds(model, 0.9, Accuracy.absolute(1e-4));
        for (Options options : List.of(GRADIENT, Options.defaults())) {
            assertThat(ENGINE.cdf(model, 0.9, options.withAccuracy(Accuracy.absolute(1e-7)))
                            .cdf())
                    .isBetween(bounds.lower(), bounds.upper());
        }
    }

    @Test
    void keepsToItsLimits() {
        Options tight = GRADIENT.withAccuracy(Accuracy.absolute(1e-13));
        Estimate limited = ENGINE.cdf(TABLE_ONE, 1, tight.withMaxEvaluations(100_000));
        assertThat(limited.converged()).isFalse();
        assertThat(limited.evaluations()).isBetween(1000L, 100_000L);
        Estimate late =
                ENGINE.cdf(TABLE_ONE, 1, levels(Method.GAEP_GRADIENT, 30).withTimeout(Duration.ofMillis(100)));
        assertThat(late.converged()).isFalse();
        assertThat(late.cdf()).isCloseTo(0.5557689091957906, within(late.error()));
        assertThatThrownBy(() -> ENGINE.cdf(TABLE_ONE, 1, levels(Method.GAEP_GRADIENT, 40)))
                .hasMessageContaining("about 6.08e18 cubes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 * min(x1 + x2, 3)  | 0.3               | 0.8008517265285442
            min(x1 + x2, 1)        | 0.999999999999999 | 0.2642411176571150
            1 + (x1 + x2)^20       | 1                 | 0
            (x1 - 1)^5 + 1         | 1                 | 0.6321205588285577
            x1 + x2 + 1e13         | 10000000000001    | 0.2642411176571153
            1 - exp(-x1)           | 0.99999999999999  | 0.99999999999999
            log(1 + exp(2000*x1))  | 2000              | 0.6321205588285577
            log(exp(x1) + exp(x2)) | 1e4               | 1
            """)
    void theErrorCoversRoundingWhereTheFunctionIsFlatOrOverflows(String aggregate, double threshold, double exact) {
        Estimate estimate = ENGINE.cdf(
                independent(aggregate, EXPONENTIAL, EXPONENTIAL), threshold, GRADIENT.withMaxEvaluations(1_000_000));
        assertThat(estimate.survival()).isCloseTo(1 - exact, within(estimate.error()));
    }
}
