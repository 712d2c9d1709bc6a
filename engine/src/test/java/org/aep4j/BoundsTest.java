package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guaranteed bounds against closed forms, and against the conditional cdfs of Lodwick and Jamison's paper. */
class BoundsTest {
    private static final Marginal UNIT = Marginals.uniform(0, 1);
    private static final Marginal NORMAL = Marginals.normal(0, 1);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Model of(String aggregate, Copula copula, Marginal... marginals) {
        return Model.of(Aggregate.expression(aggregate, marginals.length), copula, marginals);
    }

    private static Bounds bounds(Model model, double threshold, Options options) {
        return ENGINE.bounds(model, new double[] {threshold}, options).get(0);
    }

    private static void assertEncloses(Model model, double threshold, double exact, Method method, double gap) {
        Bounds bounds =
                bounds(model, threshold, Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(gap)));
        assertThat(exact).as("%s at %s", method, threshold).isBetween(bounds.lower() - 1e-16, bounds.upper() + 1e-16);
        assertThat(bounds.upper() - bounds.lower()).isLessThanOrEqualTo(gap);
        assertThat(bounds.converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x1 * x2", "x1 * (1 - x2)", "(1 - x1) * (1 - x2)"})
    void oneCellGivesThePapersConditionalCdfs(String product) {
        Bounds bounds = bounds(
                of(product, Copulas.independence(), UNIT, UNIT),
                0.1,
                Options.defaults().withDivisions(1));
        double beta = Math.sqrt(0.1);
        assertThat(bounds.lower()).isCloseTo(beta * beta, within(5e-4));
        assertThat(bounds.estimate()).isCloseTo(beta, within(5e-4));
        assertThat(bounds.upper()).isCloseTo(1 - (1 - beta) * (1 - beta), within(5e-4));
    }

    @Test
    void oneCellOfDependentRisksGivesTheJointCdfAndSurvival() {
        Copula clayton = Copulas.clayton(2);
        Bounds bounds = bounds(
                of("x1 * x2", clayton, UNIT, UNIT), 0.09, Options.defaults().withDivisions(1));
        assertThat(bounds.lower()).isCloseTo(clayton.cdf(0.3, 0.3), within(5e-4));
        assertThat(bounds.upper()).isCloseTo(0.6 - clayton.cdf(0.3, 0.3), within(5e-4));
        assertThat(bounds.estimate()).isCloseTo(0.3, within(5e-4));
    }

    @Test
    void aCurveFromOnePartitionIsWhatEachThresholdGetsAlone() {
        Model model = of("x1 - x2^2", Copulas.joe(2), NORMAL, Marginals.lomax(3));
        Options options = Options.defaults().withDivisions(20);
        List<Bounds> curve = ENGINE.bounds(model, new double[] {1, -2, 0.1, 0}, options);
        assertThat(curve).hasSize(4).allSatisfy(shared -> {
            Bounds alone = bounds(model, shared.threshold(), options);
            assertThat(shared.lower()).isCloseTo(alone.lower(), within(1e-11));
            assertThat(shared.estimate()).isCloseTo(alone.estimate(), within(1e-11));
            assertThat(shared.upper()).isCloseTo(alone.upper(), within(1e-11));
        });
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"GAEP", "LODWICK_JAMISON"})
    void convergeForNonMonotoneFunctionsOfUnboundedRisks(Method method) {
        SplittableRandom random = new SplittableRandom(11);
        Copula independent = Copulas.independence();
        for (int i = 0; i < 3; i++) {
            double s = random.nextDouble(0.1, 3);
            assertEncloses(of("x1^2 + x2^2", independent, NORMAL, NORMAL), s, 1 - Math.exp(-s / 2), method, 2e-3);
            assertEncloses(of("x1 / x2", independent, NORMAL, NORMAL), s, 0.5 + Math.atan(s) / Math.PI, method, 5e-3);
            assertEncloses(of("x1 - 2*x2", independent, NORMAL, NORMAL), s, NORMAL.cdf(s / Math.sqrt(5)), method, 2e-3);
            assertEncloses(
                    of("-log(x1) - log(x2)", independent, UNIT, UNIT), s, 1 - (1 + s) * Math.exp(-s), method, 2e-3);
            Copula survivalCopula = Copulas.survival(Copulas.frank(random.nextDouble(-9, 9)));
            Marginal t = Marginals.t(1.5, 0, 1);
            assertEncloses(
                    of("-min(x1, x2)", survivalCopula, t, t),
                    s,
                    1 - 2 * t.cdf(-s) + survivalCopula.cdf(t.cdf(-s), t.cdf(-s)),
                    method,
                    2e-3);
        }
    }

    @Test
    void decideAtomsExactlyAtTheThreshold() {
        Marginal coin =
                Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(0), Marginals.constant(0.3)));
        assertEncloses(Model.sum(Copulas.independence(), coin, coin), 0.3, 0.75, Method.AUTO, 1e-10);
        assertEncloses(of("x1 - x2", Copulas.comonotone(), coin, coin), 0, 1, Method.GAEP, 1e-10);
    }

    @Test
    void encloseSumsOfManyUnboundedIndependentRisks() {
        Model thirty = Model.sum(Copulas.independence(), Collections.nCopies(30, NORMAL));
        assertEncloses(thirty, 4, NORMAL.cdf(4 / Math.sqrt(30)), Method.AUTO, 2e-2);
        assertEncloses(thirty, 1e9, 1, Method.AUTO, 1e-6);
        assertEncloses(thirty, -1e9, 0, Method.AUTO, 1e-6);
        Marginal cauchy = Marginals.t(1, 0, 1);
        assertEncloses(
                Model.sum(Copulas.independence(), cauchy, cauchy, cauchy), 3, 0.75, Method.LODWICK_JAMISON, 5e-2);
    }

    @Test
    void takeALambdaAndAUsersJointCdf() {
        Model model = Model.of(x -> x[0] + x[1], x -> Math.expm1(-x[0]) * Math.expm1(-x[1]), 0, 0);
        assertEncloses(model, 2, 1 - 3 * Math.exp(-2), Method.GAEP, 1e-4);
        assertEncloses(model, 2, 1 - 3 * Math.exp(-2), Method.LODWICK_JAMISON, 1e-2);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAEP", "LODWICK_JAMISON"})
    void holdWhenALimitStopsThem(Method method) {
        Model model = of("x1 * x2", Copulas.independence(), UNIT, UNIT);
        Options tight = Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(1e-12));
        for (Options limited : List.of(
                tight.withMaxEvaluations(1),
                tight.withMaxEvaluations(50_000),
                tight.withTimeout(Duration.ofMillis(50)))) {
            Bounds bounds = bounds(model, 0.1, limited);
            assertThat(bounds.converged()).isFalse();
            assertThat(bounds.evaluations())
                    .isLessThanOrEqualTo(limited.maxEvaluations().orElse(Long.MAX_VALUE));
            assertThat(0.1 * (1 - Math.log(0.1))).isBetween(bounds.lower(), bounds.upper());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(x1 - x2)",
                "log(x2)",
                "x2^0.3",
                "sqrt(abs(x1 - 0.77) - 1e-5)",
                "log(20 + x2)",
                "max(x2, 0) / max(x2, 0)"
            })
    void anExpressionThatIsUndefinedOnTheSupportIsRefused(String aggregate) {
        assertThatThrownBy(() -> of(aggregate, Copulas.independence(), UNIT, NORMAL))
                .hasMessageStartingWith("aggregate is undefined at x1 = ");
    }

    @Test
    void anExpressionThatOnlyLooksUndefinedToIntervalsIsTaken() {
        Model distance = of("sqrt(x1^2 - 2*x1*x2 + x2^2)", Copulas.independence(), UNIT, UNIT);
        assertEncloses(distance, 0.5, 0.75, Method.GAEP, 5e-2);
    }

    @Test
    void zeroOverZeroIsRefusedOnlyWhereItHasMass() {
        Marginal symmetric = Marginals.uniform(-1, 1);
        assertEncloses(of("x1 / x2", Copulas.independence(), symmetric, symmetric), 0.5, 0.625, Method.GAEP, 1e-3);
        Marginal oftenZero = Marginals.mixture(new double[] {0.01, 0.99}, List.of(Marginals.constant(0), UNIT));
        assertThatThrownBy(() -> of("x1 / (x1 + x2)", Copulas.independence(), oftenZero, oftenZero))
                .hasMessageStartingWith("aggregate is undefined at x1 = 0, x2 = 0");
    }
}
