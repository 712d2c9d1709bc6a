package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Entries that stand for several like risks. */
class CountedBookTest {
    private static final Marginal GAMMA = Marginals.gamma(2, 1);
    private static final Marginal LOMAX = Marginals.lomax(3);
    private static final List<Marginal> PAIR = List.of(GAMMA, LOMAX);
    private static final int[] TWO_AND_ONE = {2, 1};

    @AutoClose
    private static final Engine ENGINE = Engine.builder().threads(1).build();

    static Stream<Arguments> copulasByEntryAndByRisk() {
        Copula clayton = Copulas.clayton(1.5);
        return Stream.of(
                Arguments.of(Copulas.independence(), Copulas.independence()),
                Arguments.of(Copulas.reflect(clayton, 1), Copulas.reflect(clayton, 1, 2)),
                Arguments.of(
                        Copulas.survival(Copulas.reflect(clayton, 2)), Copulas.survival(Copulas.reflect(clayton, 3))),
                Arguments.of(
                        Copulas.reflect(Copulas.gaussianWithLoadings(new double[] {0.6, 0.3}), 2),
                        Copulas.gaussianWithLoadings(new double[] {0.6, 0.6, -0.3})));
    }

    @ParameterizedTest
    @MethodSource("copulasByEntryAndByRisk")
    void aCountedBookHasTheBitsOfOneWrittenOut(Copula byEntry, Copula byRisk) {
        Model counted = Model.sum(byEntry, PAIR, TWO_AND_ONE);
        Model written = Model.sum(byRisk, GAMMA, GAMMA, LOMAX);
        Options rough = Options.defaults().withAccuracy(Accuracy.absolute(0.01));
        for (Options options : List.of(
                rough.withMethod(Method.QUADRATURE),
                rough.withMethod(Method.QMC),
                rough.withMethod(Method.MC),
                Options.defaults().withMethod(Method.AEP).withLevels(2))) {
            assertThat(ENGINE.cdf(counted, 5, options).cdf())
                    .isEqualTo(ENGINE.cdf(written, 5, options).cdf());
        }
        assertThat(counted.dimension()).isEqualTo(3);
        assertThat(counted.counts()).containsExactly(2, 1);
        assertThat(written.counts()).containsExactly(1, 1, 1);
    }

    @Test
    void anEntrysFiguresAreThoseOfItsRisksAddedUp() {
        int count = 999_999;
        Model book = Model.sum(
                Copulas.comonotone(), List.of(Marginals.exponential(2), Marginals.constant(3)), new int[] {count, 1});
        Diversification figures = ENGINE.diversification(book, new double[] {0.99}, Tail.UPPER, Options.defaults())
                .get(0);
        double var = count * Math.log(100) / 2;
        TailRisk entry = figures.standalone().get(0);
        assertThat(figures.converged()).isTrue();
        assertThat(figures.standalone()).hasSize(2);
        assertThat(entry.var()).isCloseTo(var, within(entry.varError()));
        assertThat(entry.es()).isCloseTo(var + count / 2.0, within(entry.esError() + Math.ulp(var)));
        // Comonotone risks do not diversify.
        assertThat(figures.varBenefit()).isCloseTo(0, within(figures.varBenefitError()));
        assertThat(figures.total().var())
                .isCloseTo(var + 3, within(figures.total().varError()));
    }

    @Test
    void manyUnlikeRisksKeepTheirOwnFigures() {
        List<Marginal> marginals = new ArrayList<>();
        IntStream.rangeClosed(1, 100).forEach(rate -> marginals.add(Marginals.exponential(rate)));
        try (Engine engine = Engine.builder().threads(2).build()) {
            Options brief = Options.defaults().withAccuracy(Accuracy.relative(0.5));
            List<TailRisk> alone = engine.diversification(
                            Model.sum(Copulas.comonotone(), marginals), new double[] {0.9}, Tail.UPPER, brief)
                    .get(0)
                    .standalone();
            for (int rate = 1; rate <= alone.size(); rate++) {
                TailRisk own = alone.get(rate - 1);
                assertThat(own.var()).isCloseTo(Math.log(10) / rate, within(own.varError()));
                assertThat(own.varError()).isLessThan(1e-10);
            }
        }
    }

    @Test
    void manyConstantsAreOneShift() {
        Model book = Model.sum(
                Copulas.independence(),
                List.of(Marginals.exponential(1), Marginals.constant(0.1)),
                new int[] {2, 900_000});
        Estimate estimate = ENGINE.cdf(book, 90_002);
        assertThat(estimate.survival()).isCloseTo(3 * Math.exp(-2), within(estimate.error()));
        assertThat(estimate.converged()).isTrue();
    }

    @Test
    void likeRisksWithoutMeansMayCancel() {
        Model book = Model.sum(Copulas.independence(), List.of(Marginals.t(1, 0, 1)), new int[] {2});
        assertThat(ENGINE.risk(book, 0.9).es()).isInfinite();
    }

    @Test
    void refusesWhatACountCannotMean() {
        Copula clayton = Copulas.clayton(1);
        assertRefused(clayton, new int[] {2, 0}, "marginals.2.count must be from 1 to 1000000, but is 0");
        assertRefused(clayton, new int[] {1_000_000, 1}, "at most 1000000, but they add up to 1000001");
        assertRefused(clayton, new int[] {2}, "counts must have one number for each marginal (2), but has 1");
        assertRefused(Copulas.gaussian(new double[][] {{1, 0}, {0, 1}}), TWO_AND_ONE, "has a full matrix");
        assertRefused(Copulas.empirical(), TWO_AND_ONE, "no marginal can have a count");
        assertRefused(Copulas.reflect(clayton, 3), TWO_AND_ONE, "positions from 1 to 2");
        assertRefused(Copulas.gaussianWithLoadings(new double[3]), TWO_AND_ONE, "for each marginal (2), but has 3");
        assertRefused(Copulas.gaussian(-0.6), TWO_AND_ONE, "must be at least -1/2");
        assertRefused(Copulas.clayton(-0.6), TWO_AND_ONE, "from -0.5");
    }

    private static void assertRefused(Copula copula, int[] counts, String message) {
        assertThatThrownBy(() -> Model.sum(copula, PAIR, counts))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void autoSaysWhatStopsConvolution() {
        Model book = Model.sum(Copulas.gaussian(-1e-4), List.of(GAMMA), new int[] {5000});
        assertThatThrownBy(() -> ENGINE.cdf(book, 4000))
                .hasMessageContaining("for qmc, but are 5000; convolution takes more, but copula has no frailty");
    }

    @Test
    void convolutionGivesACountedBookTheBitsOfOneWrittenOut() {
        List<Marginal> written = new ArrayList<>(Collections.nCopies(4, GAMMA));
        written.addAll(Collections.nCopies(3, LOMAX));
        Options options = Options.defaults().withMethod(Method.CONVOLUTION).withAccuracy(Accuracy.relative(1e-3));
        Copula copula = Copulas.gaussian(0.2);
        assertThat(ENGINE.cdf(Model.sum(copula, PAIR, new int[] {4, 3}), 20, options)
                        .toString())
                .isEqualTo(ENGINE.cdf(Model.sum(copula, written), 20, options).toString());
    }

    /** Beside Y, min(X, 1) has an atom of 1/e at 1, and the density exp(−x) below it. */
    @Test
    void convolutionTakesALayerOfOneRisk() {
        Marginal unit = Marginals.exponential(1);
        Model model = Model.of(Aggregate.expression("min(x1, 1) + x2", 2), Copulas.independence(), unit, unit);
        Estimate estimate = ENGINE.cdf(model, 4, Options.defaults().withMethod(Method.CONVOLUTION));
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.survival()).isCloseTo(2 * Math.exp(-4), within(estimate.error()));
    }

    @Test
    void methodsForFewRisksRefuseALargeBook() {
        Model book = Model.sum(Copulas.independence(), Collections.nCopies(2, GAMMA), new int[] {500_000, 500_000});
        for (Method method : List.of(Method.MC, Method.QMC, Method.QUADRATURE, Method.AEP, Method.ADAPTIVE)) {
            assertThatThrownBy(() -> ENGINE.cdf(book, 2e6, Options.defaults().withMethod(method)))
                    .hasMessageContaining("but are 1000000");
        }
        assertThatThrownBy(() -> ENGINE.bounds(book, 2e6, Accuracy.absolute(0.1)))
                .hasMessageContaining("at most 1000 for bounds");
    }
}
