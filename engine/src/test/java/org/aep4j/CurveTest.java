package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurveTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    static Stream<KnownLaw> laws() {
        return IntStream.range(0, Integer.getInteger("laws", 6 * KnownLaw.KINDS))
                .mapToObj(KnownLaw::of);
    }

    private static Options absolute(double tolerance) {
        return Options.defaults().withAccuracy(Accuracy.absolute(tolerance));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void isWithinItsErrorAndNeverFalls(KnownLaw law) {
        SplittableRandom random = new SplittableRandom(law.name().hashCode());
        double tolerance = Math.pow(10, random.nextDouble(-10, -3));
        Accuracy accuracy = random.nextBoolean() ? Accuracy.absolute(tolerance) : Accuracy.either(1e-12, tolerance);
        Curve curve = ENGINE.curve(law.model(), Options.defaults().withAccuracy(accuracy));
        for (int i = 0; i < 300; i++) {
            double x = law.quantile(1 / (1 + Math.exp(random.nextDouble(-1, 1) * (i % 2 == 0 ? 4 : 25))));
            x *= 1 + random.nextDouble(-1e-4, 1e-4);
            Estimate read = curve.at(x);
            double truth = law.survival().applyAsDouble(x);
            assertThat(read.converged()).as(read.toString()).isTrue();
            assertThat(read.survival()).as(read.toString()).isCloseTo(truth, within(read.error() + 1e-13 * truth));
            assertThat(DoubleStream.iterate(x, Math::nextUp)
                            .limit(8)
                            .map(curve::cdf)
                            .toArray())
                    .isSorted();
        }
        double[] across = DoubleStream.concat(
                        random.doubles(2000, 1e-9, 1 - 1e-9).map(law::quantile), DoubleStream.of(-1e300, 1e300))
                .sorted()
                .toArray();
        assertThat(Arrays.stream(across).map(curve::cdf).toArray()).isSorted();
        assertThat(Arrays.stream(across).map(x -> -curve.survival(x)).toArray()).isSorted();
    }

    @Test
    void givesTheDensityAndQuantilesAcrossKinks() {
        Marginal uniform = Marginals.uniform(0, 1);
        Curve triangle = ENGINE.curve(Model.sum(Copulas.independence(), uniform, uniform), absolute(1e-11));
        assertThat(triangle.converged()).isTrue();
        for (double x : new double[] {0.01, 0.5, 0.999, 1.001, 1.7}) {
            assertThat(triangle.density(x)).isCloseTo(1 - Math.abs(1 - x), within(1e-6));
            assertThat(triangle.quantile(x < 1 ? x * x / 2 : 1 - (2 - x) * (2 - x) / 2))
                    .isCloseTo(x, within(1e-9));
        }
        assertThat(List.of(
                        triangle.density(-1),
                        triangle.density(3),
                        triangle.cdf(0),
                        triangle.survival(2),
                        triangle.at(5).error()))
                .containsOnly(0.0);
    }

    @Test
    void jumpsAtAtomsAndTakesTheLowerQuantile() {
        Marginal die = Marginals.mixture(
                new double[] {0.5, 0.3, 0.2},
                List.of(Marginals.constant(0), Marginals.constant(0.1), Marginals.constant(0.2)));
        Model dice = Model.sum(Copulas.independence(), die, die);
        Curve curve = ENGINE.curve(dice, absolute(1e-12));
        assertThat(curve.cdf(0.1)).isCloseTo(0.55, within(1e-14));
        assertThat(curve.cdf(Math.nextDown(0.1))).isCloseTo(0.25, within(1e-14));
        assertThat(DoubleStream.of(0.1, 0.25, 0.26, 0.55, 0.99).map(curve::quantile))
                .containsExactly(0.0, 0.0, 0.1, 0.1, 0.4);
        assertThat(curve.density(0.1)).isCloseTo(0, within(1e-12));

        // 0.1 + 0.2 rounds to more than 0.3, and a sweep counts it as a single call does.
        List<Estimate> swept = new ArrayList<>();
        ENGINE.sweep(
                dice, () -> IntStream.rangeClosed(0, 500).mapToDouble(i -> i / 1000.0), absolute(1e-12), swept::add);
        assertThat(swept).allMatch(Estimate::converged);
        assertThat(swept.get(300).cdf()).isCloseTo(0.96, within(1e-12));
    }

    @Test
    void outsideItsRangeItSaysWhatItDoesNotKnow() {
        Curve curve = ENGINE.curve(Model.sum(Copulas.independence(), Marginals.exponential(1)), 1, 2, absolute(1e-9));
        assertThat(curve.at(3).converged()).isFalse();
        assertThat(curve.survival(3)).isCloseTo(Math.exp(-3), within(curve.at(3).error()));
        assertThatThrownBy(() -> curve.quantile(0.99)).hasMessageContaining("within the fitted range");
    }

    @Test
    void aSweepCostsNoMoreThanFiveHundredThresholds() {
        Model model = Model.sum(Copulas.clayton(0.4), Marginals.lomax(0.9), Marginals.lomax(1.8), Marginals.lomax(2.6));
        List<Estimate> swept = new ArrayList<>();
        ENGINE.sweep(
                model,
                () -> IntStream.range(0, 100_000).mapToDouble(i -> 0.01 * Math.pow(1e8, i / 99_999.0)),
                absolute(1e-8),
                swept::add);
        long singles = 0;
        for (int i : new SplittableRandom(1).ints(100, 0, swept.size()).toArray()) {
            Estimate alone = ENGINE.cdf(model, swept.get(i).threshold(), absolute(1e-8));
            assertThat(swept.get(i).cdf())
                    .isCloseTo(alone.cdf(), within(alone.error() + swept.get(i).error()));
            singles += alone.evaluations();
        }
        assertThat(swept.stream().filter(estimate -> !estimate.converged())).isEmpty();
        assertThat(swept.stream().mapToLong(Estimate::evaluations).sum()).isBetween(1L, 5 * singles);
    }

    @Tag("slow")
    @Test
    void withLevelsEachThresholdIsAsAlone() {
        Model model = Model.sum(Copulas.gumbel(2), Marginals.lomax(1), Marginals.exponential(1), Marginals.lomax(2));
        Options levels = Options.defaults().withLevels(5);
        List<Estimate> swept = new ArrayList<>();
        ENGINE.sweep(model, () -> IntStream.range(0, 150).asDoubleStream(), levels, swept::add);
        for (int i = 0; i < 150; i++) {
            Estimate alone = ENGINE.cdf(model, i, levels);
            assertThat(swept.get(i).toString() + swept.get(i).evaluations())
                    .isEqualTo(alone.toString() + alone.evaluations());
        }
    }

    @Test
    void aTimeoutLeavesAnHonestCurve() {
        KnownLaw law = KnownLaw.of(1);
        Curve curve = ENGINE.curve(law.model(), absolute(1e-12).withTimeout(Duration.ofNanos(1)));
        assertThat(curve.converged()).isFalse();
        assertThat(curve.survival(law.quantile(0.3)))
                .isCloseTo(0.3, within(curve.at(law.quantile(0.3)).error()));
    }
}
