package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.LogBeta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LatentVariableTest {
    private static final double[] BODY = LatentIntegrals.folded(0.3, 0.85, 0.6);

    private static LatentVariable latent(Copula copula) {
        return TileCopula.of(copula).capabilities().latentVariable().orElseThrow();
    }

    private static void assertSameTails(double actual, double expected, double relative) {
        assertThat(FoldedProbability.difference(expected, actual)).isCloseTo(0, within(relative * Math.abs(expected)));
    }

    /** Each with its dimension. */
    static Stream<Arguments> continuous() {
        return Stream.of(
                arguments("clayton", Copulas.clayton(0.3), 1),
                arguments("strong clayton", Copulas.clayton(8), 1),
                arguments("survival clayton", Copulas.survival(Copulas.clayton(1.2)), 1),
                arguments("gumbel", Copulas.gumbel(1.8), 1),
                arguments("survival gumbel", Copulas.survival(Copulas.gumbel(1.8)), 1),
                arguments("amh at its limit", Copulas.amh(1), 1),
                arguments("gaussian", Copulas.gaussian(0.5), 1),
                arguments("t", Copulas.t(0.4, 4), 2),
                arguments("uncorrelated t", Copulas.t(0, 2.5), 1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("continuous")
    void theIntegralOfTheProductOfConditionalCdfsIsTheCopula(String name, Copula copula, int dimension) {
        LatentVariable latent = latent(copula);
        assertThat(latent.dimension()).as(name).isEqualTo(dimension);
        assertThat(latent.isDiscrete()).isFalse();
        int nodesPerUnit = latent.uniforms() == 1 ? 256 : 24;
        assertSameTails(
                LatentIntegrals.byTanhSinhRule(latent, nodesPerUnit, BODY),
                TileCopula.of(copula).foldedCdf(BODY),
                1e-12);
    }

    @Test
    void bothTailsKeepTheirDigits() {
        TileCopula clayton = TileCopula.of(Copulas.clayton(1.2));
        for (double[] corner : new double[][] {{1e-20, 2e-20, 0.5}, {-1e-20, -2e-20, -3e-20}}) {
            assertSameTails(
                    LatentIntegrals.byTanhSinhRule(latent(clayton), 512, corner), clayton.foldedCdf(corner), 1e-12);
        }
        for (Copula copula : List.of(Copulas.gaussian(0.5), Copulas.survival(clayton))) {
            for (double u : new double[] {1e-20, -1e-20}) {
                assertSameTails(LatentIntegrals.byTanhSinhRule(latent(copula), 512, u), u, 1e-12);
            }
        }
    }

    /** Each with P[V = n] from the textbook. */
    static Stream<Arguments> discrete() {
        IntToDoubleFunction logSeries = n -> Math.pow(-Math.expm1(-3), n) / (3 * n);
        IntToDoubleFunction geometric = n -> 0.3 * Math.pow(0.7, n - 1);
        IntToDoubleFunction sibuya = n -> 0.4 / (n * (n - 0.4)) * Math.exp(-LogBeta.value(n, 0.6));
        return Stream.of(
                arguments("frank", Copulas.frank(3), logSeries),
                arguments("amh", Copulas.amh(0.7), geometric),
                arguments("joe", Copulas.joe(2.5), sibuya));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("discrete")
    void theSumOverADiscreteFrailtyIsTheCopula(String name, Copula copula, IntToDoubleFunction mass) {
        LatentVariable latent = latent(copula);
        assertThat(latent.isDiscrete()).as(name).isTrue();
        double[][] logValues = {
            IntStream.rangeClosed(1, 1000).mapToDouble(Math::log).toArray()
        };
        double[] masses = IntStream.rangeClosed(1, 1000).mapToDouble(mass).toArray();
        assertSameTails(
                LatentIntegrals.atValues(latent, logValues, masses, BODY),
                TileCopula.of(copula).foldedCdf(BODY),
                1e-13);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("discrete")
    void uniformsGiveADiscreteFrailtyItsMasses(String name, Copula copula, IntToDoubleFunction mass) {
        int count = 40_000;
        SplittableRandom random = new SplittableRandom(5);
        double[][] uniforms = new double[latent(copula).uniforms()][];
        Arrays.setAll(
                uniforms, k -> LatentIntegrals.folded(random.doubles(count).toArray()));
        double[] logValues = LatentIntegrals.values(latent(copula), uniforms, count)[0];
        for (int n = 1; n <= 5; n++) {
            double logN = Math.log(n);
            double share = (double) Arrays.stream(logValues)
                            .filter(x -> Math.abs(x - logN) < 1e-14)
                            .count()
                    / count;
            double expected = mass.applyAsDouble(n);
            assertThat(share).as(name).isCloseTo(expected, within(5 * Math.sqrt(expected / count)));
        }
    }

    @Test
    void independenceHasOneOfDimensionZero() {
        for (Copula copula : List.of(
                Copulas.independence(), Copulas.gaussian(0), Copulas.clayton(0), Copulas.survival(Copulas.gumbel(1)))) {
            assertThat(latent(copula).dimension()).isZero();
            assertThat(latent(copula).uniforms()).isZero();
            assertSameTails(LatentIntegrals.byTanhSinhRule(latent(copula), 2, BODY), 0.3 * 0.85 * 0.6, 1e-15);
        }
    }

    private static List<Copula> allButComonotone() {
        return List.of(
                Copulas.gaussian(1),
                Copulas.t(1, 3),
                Copulas.clayton(1e100),
                Copulas.gumbel(1e100),
                Copulas.frank(1e100),
                Copulas.joe(1e100));
    }

    @Test
    void theStrongestDependenceGivesTheLeastArgument() {
        for (Copula copula : allButComonotone()) {
            assertThat(LatentIntegrals.byKroneckerRule(latent(copula), 0.3, 0.85, 0.6))
                    .isCloseTo(0.3, within(1e-3));
        }
    }

    @Test
    void theConditionalCdfIsExactAtZeroAndOneForAnyValue() {
        double[] ends = {1e-300, 1e-20, 0.5, -1e-20, -1e-300};
        int count = ends.length * ends.length;
        TileMath math = TileMath.scalar(count);
        Stream<Copula> moderate = Stream.concat(continuous(), discrete()).map(row -> (Copula) row.get()[1]);
        Stream.concat(moderate, allButComonotone().stream())
                .map(LatentVariableTest::latent)
                .forEach(latent -> {
                    double[][] uniforms = new double[latent.uniforms()][];
                    Arrays.setAll(
                            uniforms,
                            k -> IntStream.range(0, count)
                                    .mapToDouble(i -> ends[k == 0 ? i % ends.length : i / ends.length])
                                    .toArray());
                    double[][] values = LatentIntegrals.values(latent, uniforms, count);
                    for (double end : new double[] {FoldedProbability.ZERO, FoldedProbability.ONE}) {
                        double[] u = math.newArray();
                        Arrays.fill(u, end);
                        latent.conditionalCdf(math, 0, values, u, count);
                        assertThat(Arrays.stream(u, 0, count))
                                .as(latent.toString())
                                .containsOnly(end);
                    }
                });
    }

    @Test
    void otherCopulasHaveNone() {
        assertThat(List.of(
                        Copulas.comonotone(),
                        Copulas.clayton(-0.2),
                        Copulas.survival(Copulas.frank(-1)),
                        Copulas.amh(-0.1),
                        Copulas.gaussian(-0.1),
                        Copulas.t(new double[][] {{1, 0.5}, {0.5, 1}}, 4),
                        (Copula) u -> u[0] * u[1]))
                .allMatch(copula ->
                        TileCopula.of(copula).capabilities().latentVariable().isEmpty());
    }
}
