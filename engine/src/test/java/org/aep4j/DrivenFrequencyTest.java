package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A copula that joins claim counts. The references sum over the counts' joint masses, from the copula's cdf. */
class DrivenFrequencyTest {
    private static final Marginal FIRST_COUNT = Marginals.binomial(2, 0.4);
    private static final Marginal SECOND_COUNT = Marginals.binomial(3, 0.2);
    private static final Marginal CLAIM = Marginals.exponential(1);
    private static final List<Marginal> COMPOUNDS =
            List.of(Marginals.compound(FIRST_COUNT, CLAIM), Marginals.compound(SECOND_COUNT, CLAIM));
    private static final Copula DRIVING = Copulas.drivingFrequency(Copulas.clayton(2));

    @AutoClose
    private static final Engine ENGINE = Engine.builder().threads(2).build();

    /** The mean of a function of the two counts. */
    private static double overCounts(Copula copula, DoubleBinaryOperator given) {
        double sum = 0;
        for (int m = 0; m <= 2; m++) {
            for (int n = 0; n <= 3; n++) {
                double mass = copula.cdf(FIRST_COUNT.cdf(m), SECOND_COUNT.cdf(n))
                        - copula.cdf(FIRST_COUNT.cdf(m - 1), SECOND_COUNT.cdf(n))
                        - copula.cdf(FIRST_COUNT.cdf(m), SECOND_COUNT.cdf(n - 1))
                        + copula.cdf(FIRST_COUNT.cdf(m - 1), SECOND_COUNT.cdf(n - 1));
                sum += mass * given.applyAsDouble(m, n);
            }
        }
        return sum;
    }

    /** The cdf of so many unit exponential claims. */
    private static double erlang(double claims, double x) {
        return claims == 0 ? 1 : Marginals.gamma(claims, 1).cdf(x);
    }

    private static void assertSimulated(Model model, double threshold, double exact) {
        for (Method method : List.of(Method.MC, Method.QMC)) {
            Estimate estimate = ENGINE.cdf(
                    model, threshold, Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(5e-3)));
            assertThat(estimate.converged()).as(method.id()).isTrue();
            assertThat(estimate.cdf()).as(method.id()).isCloseTo(exact, within(estimate.error()));
        }
    }

    static Stream<Copula> copulas() {
        return Stream.of(
                Copulas.clayton(3),
                Copulas.reflect(Copulas.gumbel(3), 2),
                Copulas.gaussian(new double[][] {{1, -0.8}, {-0.8, 1}}),
                Copulas.comonotone());
    }

    @ParameterizedTest
    @MethodSource("copulas")
    void simulationDrawsTheCountsFromTheCopula(Copula copula) {
        Model model = Model.sum(Copulas.drivingFrequency(copula), COMPOUNDS);
        for (double threshold : new double[] {0, 2}) {
            assertSimulated(model, threshold, overCounts(copula, (m, n) -> erlang(m + n, threshold)));
        }
    }

    @Test
    void convolutionJoinsTheCounts() {
        for (Copula copula : List.of(Copulas.clayton(3), Copulas.reflect(Copulas.gaussian(0.6), 2))) {
            Estimate estimate = ENGINE.cdf(Model.sum(Copulas.drivingFrequency(copula), COMPOUNDS), 2.5);
            assertThat(estimate.method()).isEqualTo(Method.CONVOLUTION);
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.cdf())
                    .isCloseTo(overCounts(copula, (m, n) -> erlang(m + n, 2.5)), within(estimate.error() + 1e-13));
        }
    }

    @Test
    void anExpressionAndATurnedCopulaKeepTheirMeaning() {
        Model model = Model.of(Aggregate.expression("max(x1, 2*x2)", 2), Copulas.survival(DRIVING), COMPOUNDS);
        assertSimulated(
                model, 1, overCounts(Copulas.survival(Copulas.clayton(2)), (m, n) -> erlang(m, 1) * erlang(n, 0.5)));
    }

    @Test
    void anotherRiskIsJoinedAsItIsAndAtomsAddUpAsDecimals() {
        Model model = Model.sum(
                DRIVING,
                Marginals.compound(FIRST_COUNT, Marginals.constant(0.1)),
                Marginals.affine(SECOND_COUNT, 0, 0.2));
        assertSimulated(model, 0.3, overCounts(Copulas.clayton(2), (m, n) -> m + 2 * n <= 3 ? 1 : 0));
    }

    @Test
    void tinyClaimsStillTakeAnAtomBeyondTheThreshold() {
        Model model = Model.sum(DRIVING, Marginals.compound(FIRST_COUNT, Marginals.gamma(0.01, 1)), SECOND_COUNT);
        Marginal one = Marginals.gamma(0.01, 1);
        Marginal two = Marginals.gamma(0.02, 1);
        assertSimulated(
                model,
                1,
                overCounts(Copulas.clayton(2), (m, n) -> m == 0 ? (n <= 1 ? 1 : 0) : (m == 1 ? one : two).cdf(1 - n)));
    }

    @Test
    void theThreadsChangeNoBit() {
        Model model = Model.sum(DRIVING, COMPOUNDS, new int[] {3, 2});
        Options options = Options.defaults().withMethod(Method.QMC).withAccuracy(Accuracy.absolute(1e-2));
        try (Engine single = Engine.builder().threads(1).build()) {
            assertThat(single.cdf(model, 4, options).toString())
                    .isEqualTo(ENGINE.cdf(model, 4, options).toString());
        }
    }

    @Test
    void everyOtherMethodRefusesIt() {
        Marginal counted = Marginals.compound(FIRST_COUNT, Marginals.discrete(new double[] {1, 2}));
        for (Model model : List.of(Model.sum(DRIVING, COMPOUNDS), Model.sum(DRIVING, counted, counted))) {
            for (String id :
                    List.of("aep", "aep-e", "gaep-gradient", "gaep-e", "adaptive", "quadrature", "summation")) {
                Method method = Stream.of(Method.values())
                        .filter(one -> one.id().equals(id))
                        .findFirst()
                        .orElseThrow();
                for (double threshold : new double[] {0, 2}) {
                    assertThatThrownBy(() -> ENGINE.cdf(
                                    model, threshold, Options.defaults().withMethod(method)))
                            .as(id)
                            .hasMessageContaining("drives the frequency");
                }
            }
            assertThatThrownBy(() -> ENGINE.bounds(model, 2, Accuracy.absolute(0.1)))
                    .hasMessageContaining("drives the frequency");
            assertThatThrownBy(() -> ENGINE.cubes(model, 2, 2)).hasMessageContaining("drives the frequency");
        }
    }

    @Test
    void refusesAClaimCountThatItCannotReach() {
        Marginal compound = Marginals.compound(Marginals.bernoulli(0.1), CLAIM);
        for (Marginal wrapped : List.of(
                Marginals.affine(compound, 0, 2),
                Marginals.layer(compound, 1, 5),
                Marginals.mixture(new double[] {0.5, 0.5}, List.of(CLAIM, compound)))) {
            assertThatThrownBy(() -> Model.sum(DRIVING, compound, wrapped))
                    .hasMessageContaining("marginals.2 has a claim count that the copula cannot drive");
        }
    }

    @Test
    void refusesToSimulateVeryManyClaims() {
        Model model = Model.sum(DRIVING, List.of(Marginals.compound(Marginals.poisson(1e5), CLAIM)), new int[] {2});
        assertThatThrownBy(() -> ENGINE.cdf(model, 2e5, Options.defaults().withMethod(Method.MC)))
                .hasMessageContaining("at most 10000 claims in all for mc");
    }

    @Test
    void withoutACompoundItChangesNothing() {
        assertThat(ENGINE.cdf(Model.sum(DRIVING, CLAIM, CLAIM), 2).toString())
                .isEqualTo(ENGINE.cdf(Model.sum(Copulas.clayton(2), CLAIM, CLAIM), 2)
                        .toString());
    }
}
