package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TailRiskTest {
    private static final Options TIGHT = Options.defaults().withAccuracy(Accuracy.relative(1e-8));

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static TailRisk risk(Model model, double level, Tail tail) {
        TailRisk risk = ENGINE.risk(model, new double[] {level}, tail, TIGHT).get(0);
        assertThat(risk.converged()).as(risk.toString()).isTrue();
        return risk;
    }

    private static void assertFigures(TailRisk risk, double var, double es) {
        assertThat(risk.var()).as(risk.toString()).isCloseTo(var, within(risk.varError() + 1e-12 * Math.abs(var)));
        assertThat(risk.es()).as(risk.toString()).isCloseTo(es, within(risk.esError() + 1e-11 * Math.abs(es)));
    }

    private static Model alone(Marginal marginal) {
        return Model.sum(Copulas.independence(), marginal);
    }

    @ParameterizedTest
    @MethodSource("org.aep4j.CurveTest#laws")
    void figuresAreWithinTheirErrors(KnownLaw law) {
        SplittableRandom random = new SplittableRandom(law.name().hashCode());
        double[] levels = {random.nextDouble(0.05, 0.9), 1 - Math.pow(10, random.nextDouble(-7, -1)), 0.995};
        Options options = Options.defaults().withAccuracy(Accuracy.relative(Math.pow(10, random.nextDouble(-9, -2))));
        for (TailRisk risk : ENGINE.risk(law.model(), levels, Tail.UPPER, options)) {
            double tail = 1 - risk.level();
            double var = law.quantile(tail);
            assertThat(risk.converged()).as(risk.toString()).isTrue();
            assertFigures(risk, var, var + law.excess().applyAsDouble(var) / tail);
        }
    }

    @Test
    void theLowerTailKeepsTheSignAndItsDigits() {
        Model exponential = alone(Marginals.exponential(1));
        assertFigures(risk(exponential, 0.999999999, Tail.LOWER), -Math.log1p(-1e-9), 0.5e-9 + 1e-18 / 6);
        // Student's t with 2 degrees of freedom has the quantile (2p − 1)/√(2pq), and the shortfall √(2q/p).
        Marginal student = Marginals.t(2, 0, 1);
        assertFigures(
                risk(Model.sum(Copulas.t(-0.5, 2), student, student), 0.99, Tail.LOWER),
                -0.98 / Math.sqrt(0.0198),
                -Math.sqrt(198));
    }

    @Test
    void aFlatStretchGivesItsLowerEnd() {
        Model gap = alone(
                Marginals.mixture(new double[] {0.9, 0.1}, List.of(Marginals.uniform(0, 1), Marginals.uniform(2, 3))));
        assertFigures(risk(gap, 0.9, Tail.UPPER), 1, 2.5);
        assertFigures(risk(gap, 0.1, Tail.LOWER), 1, 0.5);
    }

    @Test
    void anAtomIsExactAndIsSharedWithTheTail() {
        Marginal bet = Marginals.mixture(
                new double[] {0.1, 0.8, 0.1},
                List.of(Marginals.constant(-10), Marginals.constant(0), Marginals.constant(5)));
        Model two = Model.sum(Copulas.independence(), bet, bet);
        assertThat(risk(two, 0.95, Tail.UPPER).varError()).isZero();
        assertFigures(risk(two, 0.95, Tail.UPPER), 5, 6);
        assertFigures(risk(two, 0.99, Tail.UPPER), 5, 10);
        assertFigures(risk(two, 0.5, Tail.UPPER), 0, 1.8);
        assertFigures(risk(two, 0.95, Tail.LOWER), -10, -12);
        assertFigures(risk(two, 0.99, Tail.LOWER), -20, -20);
        assertFigures(risk(alone(Marginals.constant(3)), 0.9, Tail.UPPER), 3, 3);
    }

    @Test
    void theShortfallIsInfiniteJustWhereTheMeanIs() {
        List<Marginal> risks = List.of(Marginals.lomax(1), Marginals.exponential(1));
        Function<String, TailRisk> of =
                text -> risk(Model.of(Aggregate.expression(text, 2), Copulas.clayton(1), risks), 0.9, Tail.UPPER);
        assertThat(Stream.of("x1 + x2", "2 * x1 + x2", "x1^2").map(of))
                .allMatch(risk -> risk.es() == Double.POSITIVE_INFINITY);
        assertFigures(of.apply("min(x1, 99)"), 9, 9 + 10 * Math.log(10));
        assertFigures(of.apply("sqrt(x1)"), 3, 3 + 10 * (Math.PI / 2 - Math.atan(3)));
        assertThat(risk(alone(Marginals.t(1, 0, 1)), 0.9, Tail.LOWER).es()).isEqualTo(Double.NEGATIVE_INFINITY);
        Marginal wild = Marginals.pareto1(0.6, 1);
        double least = Math.pow(100, 1 / 1.2);
        assertFigures(
                risk(
                        Model.of(Aggregate.expression("min(x1, x2)", 2), Copulas.independence(), wild, wild),
                        0.99,
                        Tail.UPPER),
                least,
                6 * least);
        double var = Math.pow(100, 1 / 1.001);
        assertFigures(risk(alone(Marginals.pareto1(1.001, 1)), 0.99, Tail.UPPER), var, var * 1.001 / (1.001 - 1));
    }

    private static Marginal withRare(double weight, Marginal rare, Marginal usual) {
        return Marginals.mixture(new double[] {1 - weight, weight}, List.of(usual, rare));
    }

    /** Each has a tail index of at most 1, which its survival function does not show between 1e120 and 1e145. */
    static Stream<Marginal> hiddenInfiniteMeans() {
        Marginal exponential = Marginals.exponential(1);
        return Stream.of(
                withRare(1e-200, Marginals.lomax(1), exponential),
                withRare(1e-300, Marginals.lomax(0.5), exponential),
                withRare(1e-100, Marginals.lomax(1, 1e-100), exponential),
                withRare(1e-12, Marginals.lomax(1), Marginals.lomax(1.01)),
                withRare(1e-100, Marginals.lomax(0.9), Marginals.lomax(1.5)),
                Marginals.burr(1.0 / 128, 128, 1),
                Marginals.burr(1.0 / 128, 64, 1e100));
    }

    @ParameterizedTest
    @MethodSource("hiddenInfiniteMeans")
    void aMarginalKnowsThatItsMeanIsInfinite(Marginal marginal) {
        TailRisk risk = risk(alone(marginal), 0.9, Tail.UPPER);
        assertThat(risk.es()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(risk.esError()).isZero();
    }

    @Test
    void aHiddenInfiniteMeanCountsInASumAndOnlyInItsOwnTail() {
        Marginal normal = Marginals.normal(0, 1);
        Model sum = Model.sum(Copulas.independence(), withRare(1e-250, Marginals.lomax(1), normal), normal);
        assertThat(risk(sum, 0.9, Tail.UPPER).es()).isEqualTo(Double.POSITIVE_INFINITY);
        double z = 1.959963984540054;
        double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        assertFigures(risk(sum, 0.975, Tail.LOWER), -Math.sqrt(2) * z, -Math.sqrt(2) * density / 0.025);
    }

    /** Probabilities cannot show the last digits of such a shape, so the error may be large, but it holds. */
    @ParameterizedTest
    @CsvSource({"1e-6, 1", "1e-9, 1e-100", "1e-13, 1", "1e-13, 1e100", "1e-14, 1e-100", "2.3e-16, 1"})
    void aShapeJustAboveOneHasAFiniteShortfall(double aboveOne, double scale) {
        double shape = 1 + aboveOne;
        TailRisk risk = ENGINE.risk(alone(Marginals.pareto1(shape, scale)), 0.9);
        double var = scale * Math.pow(10, 1 / shape);
        assertThat(risk.es()).isFinite();
        assertFigures(risk, var, var * shape / (shape - 1));
        assertThat(ENGINE.risk(alone(Marginals.pareto1(1, scale)), 0.9).es()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    /** The rare component's mean, weight/(shape − 1), lies almost wholly beyond the range of doubles. */
    @ParameterizedTest
    @CsvSource({"1e-12, 1e-9, 1e-4", "1e-30, 1e-4, 3e-6", "1e-12, 1e-14, Infinity"})
    void aRareComponentJustAboveOneIsCounted(double weight, double aboveOne, double mostError) {
        double shape = 1 + aboveOne;
        TailRisk risk = ENGINE.risk(alone(withRare(weight, Marginals.lomax(shape), Marginals.exponential(1))), 0.9);
        assertThat(risk.es()).isFinite();
        assertThat(risk.esError()).isLessThanOrEqualTo(mostError);
        assertFigures(risk, Math.log(10), Math.log(10) + 1 + 10 * weight / (shape - 1));
    }

    /**
     * The usual component hides the rare one at every double, and the rare one holds from 0.5% to half of the
     * shortfall.
     */
    @ParameterizedTest
    @CsvSource({"1.01, 1e-12, 1e-14", "1.05, 1e-14, 1e-13", "1.0005, 1e-10, 1e-13", "1.02, 1e-9, 1e-9"})
    void aHiddenComponentJustAboveOneIsInTheError(double usual, double weight, double aboveOne) {
        double shape = 1 + aboveOne;
        TailRisk risk =
                ENGINE.risk(alone(withRare(weight, Marginals.pareto1(shape, 1), Marginals.pareto1(usual, 1))), 0.9);
        double var = Math.pow(10, 1 / usual);
        double es = var * usual / (usual - 1) + 10 * weight * Math.pow(var, 1 - shape) / (shape - 1);
        assertThat(Math.abs(risk.es() - es)).isLessThanOrEqualTo(risk.esError());
    }

    /** The quantiles are 2.3^1000, exp(1281) and 10^1000 − 1, and −1e70000 or so for Student's t. */
    @Test
    void aQuantileBeyondTheDoublesHasAnInfiniteError() {
        for (Marginal marginal :
                List.of(Marginals.weibull(0.001, 1), Marginals.lognormal(0, 1000), Marginals.lomax(0.001))) {
            assertThat(ENGINE.risk(alone(marginal), 0.9).varError()).isEqualTo(Double.POSITIVE_INFINITY);
        }
        assertThat(ENGINE.risk(alone(Marginals.t(1e-5, 0, 1)), 0.1).varError()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    /** Their means, exp(5000) and 1000!, are finite, and far above the largest double. */
    @Test
    void aFiniteMeanThatIsOutOfReachHasAnInfiniteError() {
        for (Marginal marginal : List.of(Marginals.lognormal(0, 100), Marginals.weibull(0.001, 1))) {
            TailRisk risk = ENGINE.risk(alone(marginal), 0.9);
            assertThat(risk.esError()).isEqualTo(Double.POSITIVE_INFINITY);
            assertThat(risk.converged()).isFalse();
        }
    }

    @Test
    void aUsersTailIsStillJudgedByItsFarValues() {
        Function<Double, Marginal> lomax = shape -> new Marginal() {
            @Override
            public double cdf(double x) {
                return -Math.expm1(-shape * Math.log1p(Math.max(x, 0)));
            }

            @Override
            public double survival(double x) {
                return Math.pow(1 + Math.max(x, 0), -shape);
            }

            @Override
            public double lowerEnd() {
                return 0;
            }
        };
        assertThat(ENGINE.risk(alone(lomax.apply(1.0)), 0.9).es()).isEqualTo(Double.POSITIVE_INFINITY);
        assertFigures(ENGINE.risk(alone(lomax.apply(2.0)), 0.99), 9, 19);
    }

    @Test
    void aRareHeavyComponentIsNotMissed() {
        Marginal mixed = Marginals.mixture(
                new double[] {1 - 1e-12, 1e-12}, List.of(Marginals.pareto1(3, 1), Marginals.pareto1(1.5, 1e12)));
        double var = Math.cbrt((1 - 1e-12) / (0.001 - 1e-12));
        assertFigures(risk(alone(mixed), 0.999, Tail.UPPER), var, ((0.001 - 1e-12) * 1.5 * var + 3) / 0.001);
    }

    @Test
    void comonotoneRisksGainNothingAndIndependentNormalsDo() {
        Marginal normal = Marginals.normal(0, 1);
        Diversification none = ENGINE.diversification(
                        Model.sum(Copulas.comonotone(), normal, Marginals.lomax(2)),
                        new double[] {0.99},
                        Tail.UPPER,
                        TIGHT)
                .get(0);
        assertThat(none.varBenefit()).isCloseTo(0, within(none.varBenefitError()));
        assertThat(none.esBenefit().orElseThrow())
                .isCloseTo(0, within(none.esBenefitError().orElseThrow()));
        assertFigures(none.standalone().get(1), 9, 19);
        Diversification some = ENGINE.diversification(
                        Model.sum(Copulas.independence(), normal, normal), new double[] {0.975}, Tail.LOWER, TIGHT)
                .get(0);
        assertThat(some.varBenefit()).isCloseTo((2 - Math.sqrt(2)) * 1.959963984540054, within(some.varBenefitError()));
    }

    @Tag("slow")
    @Test
    void simulationAndAUsersJointCdfServeToo() {
        Model seven = Model.sum(Copulas.independence(), Collections.nCopies(7, Marginals.exponential(1)));
        double level = RegularizedGamma.P.value(7, 12);
        TailRisk simulated = ENGINE.risk(
                        seven,
                        new double[] {level},
                        Tail.UPPER,
                        TIGHT.withMethod(Method.QMC).withAccuracy(Accuracy.relative(0.05)))
                .get(0);
        assertThat(simulated.converged()).isTrue();
        assertFigures(simulated, 12, 7 * RegularizedGamma.Q.value(8, 12) / (1 - level));
        TailRisk own = ENGINE.risk(Model.sum(x -> Math.expm1(-x[0]) * Math.expm1(-x[1]), 0, 0), 1 - 5 * Math.exp(-4));
        assertThat(own.converged()).isTrue();
        assertFigures(own, 4, 5.2);
    }

    @Test
    void aLimitLeavesHonestErrors() {
        KnownLaw law = KnownLaw.of(1);
        double var = law.quantile(0.01);
        for (Options limited : List.of(TIGHT.withMaxEvaluations(20), TIGHT.withTimeout(Duration.ofNanos(1)))) {
            TailRisk risk = ENGINE.risk(law.model(), new double[] {0.99}, Tail.UPPER, limited)
                    .get(0);
            assertThat(risk.converged()).isFalse();
            assertFigures(risk, var, var + law.excess().applyAsDouble(var) / 0.01);
        }
    }
}
