package org.aep4j;

import static org.aep4j.Marginals.exponential;
import static org.aep4j.Marginals.lomax;
import static org.aep4j.Marginals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The relative accuracy that {@code auto} goes on to under the default tolerance. */
class FarTailTest {
    private static final Options AS_DEFAULT = Options.defaults().withAccuracy(Accuracy.DEFAULT);

    private static final Engine ENGINE = Engine.builder().threads(1).build();

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    private static Model exponentials(int count) {
        return Model.sum(Copulas.independence(), Collections.nCopies(count, exponential(1)));
    }

    private static void assertErlang(int count, Estimate result) {
        double x = result.threshold();
        double right = Math.min(RegularizedGamma.P.value(count, x), RegularizedGamma.Q.value(count, x));
        assertThat(result.converged()).isTrue();
        assertThat(result.hasAbsoluteAccuracyOnly()).as("%s", result).isFalse();
        assertThat(result.error()).as("%s", result).isLessThanOrEqualTo(1.001e-6 * right);
        assertThat(Math.min(result.cdf(), result.survival())).isCloseTo(right, within(result.error() + 1e-13 * right));
    }

    @ParameterizedTest
    @CsvSource({"1, 700", "2, 50", "2, 300", "2, 1e-30", "3, 50", "4, 1e-5"})
    void aFarTailHasItsDigits(int count, double threshold) {
        assertErlang(count, ENGINE.cdf(exponentials(count), threshold));
    }

    @ParameterizedTest
    @CsvSource({"0, 200, 20", "0, 200, 500", "80, 90, 101", "70, 70, 101", "0, 1e-7, 101", "1e-9, 120, 140000"})
    void soHasEachThresholdOfASweep(double from, double to, int count) {
        List<Estimate> results = new ArrayList<>();
        ENGINE.sweep(
                exponentials(2),
                () -> IntStream.range(0, count).mapToDouble(i -> from + (to - from) * i / (count - 1)),
                Options.defaults(),
                results::add);
        assertThat(results).hasSize(count);
        assertThat(results.stream().mapToDouble(result -> -result.survival()).toArray())
                .isSorted();
        IntStream.iterate(0, i -> i < count, i -> i + 1 + count / 1000).forEach(i -> assertErlang(2, results.get(i)));
    }

    @Test
    void aWholeCurveHasThemDownToItsDeepestTail() {
        Curve curve = ENGINE.curve(exponentials(2), Options.defaults());
        DoubleStream.of(1e-14, 1e-5, 1, 20, 50, 70).forEach(x -> assertErlang(2, curve.at(x)));
        assertThat(curve.converged()).isTrue();
        assertThat(curve.at(500).hasAbsoluteAccuracyOnly()).isTrue();
    }

    @Test
    void aSimulationGoesOnToItsOwnRelativeTolerance() {
        // Convolution refuses a negative correlation. One this slight leaves the tail as it is under independence.
        Estimate result = ENGINE.cdf(Model.sum(Copulas.gaussian(-0.01), Collections.nCopies(6, lomax(1))), 1e13);
        assertThat(result.method()).isEqualTo(Method.QMC);
        assertThat(result.converged()).isTrue();
        assertThat(result.error()).isLessThan(1e-3 * result.survival());
        // The first-order term, whose relative error is about 5·log(s)/s.
        assertThat(result.survival()).isCloseTo(6e-13, within(result.error() + 2e-11 * 6e-13));
    }

    @Test
    void anOrdinaryThresholdCostsWhatItDid() {
        assertThat(ENGINE.cdf(exponentials(3), 10).evaluations())
                .isEqualTo(ENGINE.cdf(exponentials(3), 10, AS_DEFAULT).evaluations());
    }

    @Test
    void aGivenToleranceOrMethodIsRespected() {
        for (Options options : List.of(AS_DEFAULT, Options.defaults().withMethod(Method.QUADRATURE))) {
            Estimate result = ENGINE.cdf(exponentials(2), 50, options);
            assertThat(result.error()).isBetween(1e-20, 1e-12);
            assertThat(result.hasAbsoluteAccuracyOnly()).isFalse();
        }
    }

    @Test
    void whereNoMethodCanGiveTheDigitsTheResultIsConvergedAndMarked() {
        Model ownCdf = Model.sum(x -> Math.expm1(-x[0]) * Math.expm1(-x[1]), 0, 0);
        Estimate limited = ENGINE.cdf(exponentials(2), 50, Options.defaults().withMaxEvaluations(200));
        assertThat(limited.evaluations()).isLessThanOrEqualTo(200);
        assertThat(List.of(
                        ENGINE.cdf(exponentials(2), 700),
                        ENGINE.cdf(exponentials(2), 5000),
                        ENGINE.cdf(ownCdf, 90),
                        limited))
                .allMatch(result -> result.converged() && result.hasAbsoluteAccuracyOnly());
    }

    @Test
    void anExactZeroOrOneIsNotMarked() {
        Marginal unit = uniform(0, 1);
        List<String> names = List.of("", "");
        Model product = Model.of(Aggregate.expression("x1*x2", names), Copulas.gumbel(2), unit, unit);
        Model capped = Model.of(Aggregate.expression("min(x1 + x2, 10)", names), Copulas.frank(2), lomax(2), lomax(2));
        assertThat(List.of(
                        ENGINE.cdf(exponentials(2), 0),
                        ENGINE.cdf(exponentials(2), Double.POSITIVE_INFINITY),
                        ENGINE.cdf(Model.sum(Copulas.clayton(1), unit, unit), 2),
                        ENGINE.cdf(Model.sum(Copulas.gaussian(-1), unit, unit), 1.5),
                        ENGINE.cdf(Model.sum(Copulas.clayton(-0.5), unit, unit), 0.2),
                        ENGINE.cdf(product, 0),
                        ENGINE.cdf(product, 1),
                        ENGINE.cdf(capped, 10)))
                .allMatch(result -> result.cdf() * result.survival() <= result.error())
                .noneMatch(Estimate::hasAbsoluteAccuracyOnly);
    }
}
