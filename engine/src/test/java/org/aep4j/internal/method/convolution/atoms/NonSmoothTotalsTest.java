package org.aep4j.internal.method.convolution.atoms;

import static org.aep4j.Marginals.affine;
import static org.aep4j.Marginals.compound;
import static org.aep4j.Marginals.empirical;
import static org.aep4j.Marginals.gamma;
import static org.aep4j.Marginals.normal;
import static org.aep4j.Marginals.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Convolution where the total has atoms, kinks or steps that smoothing would hide, against direct sums. */
class NonSmoothTotalsTest {
    private static final Engine ENGINE = Engine.builder().threads(1).build();
    private static final Options OPTIONS =
            Options.defaults().withMethod(Method.CONVOLUTION).withAccuracy(Accuracy.relative(1e-6));

    @AfterAll
    static void closeEngine() {
        ENGINE.close();
    }

    /** The quantile is bracketed by its error, and the tail a little beyond it is within its own. */
    private static void assertAgrees(Model model, DoubleUnaryOperator survival, double beyond) {
        TailRisk risk =
                ENGINE.risk(model, new double[] {0.995}, Tail.UPPER, OPTIONS).get(0);
        assertThat(risk.converged()).as("%s", risk).isTrue();
        assertThat(survival.applyAsDouble(risk.var() + risk.varError())).isLessThan(0.005 * (1 + 1e-11));
        assertThat(survival.applyAsDouble(Math.nextDown(risk.var() - risk.varError())))
                .isGreaterThan(0.005 * (1 - 1e-11));
        Estimate tail = ENGINE.cdf(model, risk.var() + beyond, OPTIONS);
        assertThat(tail.converged()).as("%s", tail).isTrue();
        assertThat(tail.survival()).isCloseTo(survival.applyAsDouble(tail.threshold()), within(tail.error() + 1e-13));
    }

    private static Model independent(Marginal... marginals) {
        return Model.sum(Copulas.independence(), marginals);
    }

    private static double normalTail(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    private static double overPoisson(double mean, DoubleUnaryOperator function) {
        int reach = (int) (10 * Math.sqrt(mean));
        return IntStream.rangeClosed((int) mean - reach, (int) mean + reach)
                .mapToDouble(n -> RegularizedGamma.P.derivative(n + 1, mean) * function.applyAsDouble(n))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 500, 3000})
    @Tag("slow")
    void resolvesALargeCountUnderNoise(double noise) {
        assertAgrees(
                independent(affine(poisson(1e4), 0, 1000), normal(0, noise)),
                s -> overPoisson(1e4, n -> normalTail((s - 1000 * n) / noise)),
                250);
    }

    @Test
    void resolvesClaimsOfANearlyConstantSize() {
        assertAgrees(
                independent(compound(poisson(1000), normal(7.3, 0.08))),
                s -> overPoisson(1000, n -> normalTail((s - 7.3 * n) / (0.08 * Math.sqrt(n)))),
                2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e8})
    @Tag("slow")
    void findsThePointOfAFineLattice(double mean) {
        Model counts = independent(poisson(mean), poisson(2 * mean), poisson(3 * mean));
        assertAgrees(counts, poisson(6 * mean)::survival, 0.25);
        assertThat(ENGINE.risk(counts, new double[] {0.9}, Tail.UPPER, OPTIONS)
                                .get(0)
                                .var()
                        % 1)
                .isZero();
    }

    @Test
    @Tag("slow")
    void resolvesLoansThatAreMostlyRound() {
        Random random = new Random(4);
        List<Marginal> loans = new ArrayList<>(List.of(normal(0, 150)));
        double[] masses = new double[40_000];
        masses[0] = 1;
        for (int k = 0; k < 600; k++) {
            int thousands = 1 + random.nextInt(100);
            loans.add(affine(Marginals.bernoulli(0.05), 0, 1000 * thousands));
            for (int i = masses.length - 1; i >= 0; i--) {
                masses[i] = 0.95 * masses[i] + (i < thousands ? 0 : 0.05 * masses[i - thousands]);
            }
        }
        assertAgrees(
                Model.sum(Copulas.independence(), loans),
                s -> IntStream.range(0, masses.length)
                        .mapToDouble(i -> masses[i] * normalTail((s - 1000.0 * i) / 150))
                        .sum(),
                300);
    }

    private static double[] rows(int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToDouble(row -> 10 * Math.exp(random.nextGaussian()))
                .toArray();
    }

    private static double meanGammaTail(double[] rows, double shape, double s) {
        return Arrays.stream(rows)
                        .map(row -> row >= s ? 1 : RegularizedGamma.Q.value(shape, s - row))
                        .sum()
                / rows.length;
    }

    @Test
    @Tag("slow")
    void addsLinesToALargeTable() {
        double[] rows = rows(100_000, 5);
        assertAgrees(independent(empirical(rows), gamma(1, 1), gamma(2, 1)), s -> meanGammaTail(rows, 3, s), 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    @Tag("slow")
    void addsALineToTwoTables(double chanceOfZero) {
        double[] first = rows(1000, 6);
        double[] second = rows(500, 7);
        double[] sums = Arrays.stream(first)
                .flatMap(a -> Arrays.stream(second).map(b -> a + b))
                .toArray();
        Marginal line = Marginals.mixture(
                new double[] {chanceOfZero, 1 - chanceOfZero}, List.of(Marginals.constant(0), gamma(2, 1)));
        assertAgrees(
                independent(empirical(first), empirical(second), line),
                s -> (1 - chanceOfZero) * meanGammaTail(sums, 2, s)
                        + chanceOfZero
                                * Arrays.stream(sums).filter(sum -> sum > s).count()
                                / sums.length,
                1);
    }

    @Test
    void enumeratesTwoTables() {
        double[] first = rows(1000, 8);
        double[] second = rows(777, 9);
        assertAgrees(
                independent(empirical(first), empirical(second)),
                s -> Arrays.stream(first)
                                .flatMap(a -> Arrays.stream(second).filter(b -> a + b > s))
                                .count()
                        / (1000.0 * 777),
                1);
    }

    @Test
    void findsAValueAtRiskOnTheSumOfTwoLimitsExactly() {
        Marginal loss = Marginals.exponential(1);
        Model layers =
                independent(Marginals.layer(loss, 1, 0.1), Marginals.layer(loss, 1, 0.2), Marginals.layer(loss, 5, 3));
        TailRisk risk =
                ENGINE.risk(layers, new double[] {0.95}, Tail.UPPER, OPTIONS).get(0);
        assertThat(risk.var()).isEqualTo(0.3);
        assertThat(risk.varError()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"100, 130, false", "211, 216, true"})
    @Tag("slow")
    void randomBooksKeepTheirErrors(int first, int last, boolean dependent) {
        List<BookCheck.Result> results = new ArrayList<>();
        for (int seed = first; seed < last; seed++) {
            Options limited = OPTIONS.withMaxEvaluations(dependent ? 30_000_000 : 1_000_000);
            BookCheck check = new BookCheck(ENGINE, limited, seed, dependent);
            assertThat(check.results)
                    .as("%d: %s, %s", seed, check.book, check.copulaText)
                    .noneMatch(BookCheck.Result::misses);
            results.addAll(check.results);
        }
        assertThat(results.stream().filter(BookCheck.Result::converged).count())
                .isGreaterThan(results.size() * 9L / 10);
    }
}
