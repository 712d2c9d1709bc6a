package org.aep4j.internal.method.convolution.latent;

import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.all;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.cdfAndComplement;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.joint;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.law;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConditionalLawTest {
    private static final double[] BODY = {0.3, -0.15, -0.4};
    private static final double[][] FAR_CORNERS = {
        {1e-5, 0.01, 0.2},
        {-1e-3, -2e-3, -0.01},
        {1e-20, 2e-20, 0.5},
        {-1e-20, -2e-20, -3e-20},
        {1e-100, 0.3, -0.1},
        {-1e-100, -1e-101, -3e-100}
    };

    static Stream<Arguments> frailties() {
        return Stream.of(
                        Stream.of(1e-20, 1e-4, 0.3, 2.0, 50.0)
                                .map(theta -> arguments("clayton", theta, Copulas.clayton(theta))),
                        Stream.of(1 + 1e-9, 1.01, 1.5, 2.0, 4.0, 20.0, 200.0)
                                .map(theta -> arguments("gumbel", theta, Copulas.gumbel(theta))),
                        Stream.of(1e-12, 0.5, 5.0, 35.0, 300.0)
                                .map(theta -> arguments("frank", theta, Copulas.frank(theta))),
                        Stream.of(1 + 1e-9, 1.3, 3.0, 40.0).map(theta -> arguments("joe", theta, Copulas.joe(theta))),
                        Stream.of(1e-9, 0.7, 0.9999, 1.0).map(theta -> arguments("amh", theta, Copulas.amh(theta))))
                .flatMap(family -> family);
    }

    /** Each with its dimension. */
    static Stream<Arguments> others() {
        double[][] twoFactors = {{0.5, 0.4}, {0.6, -0.3}, {-0.2, 0.7}};
        double[][] matrix = {{1, 0.5, -0.3}, {0.5, 1, 0.2}, {-0.3, 0.2, 1}};
        return Stream.of(
                arguments("survival clayton", Copulas.survival(Copulas.clayton(1.2)), 1),
                arguments("reflected joe", Copulas.reflect(Copulas.joe(2), 1, 3), 1),
                arguments("gaussian", Copulas.gaussian(0.5), 1),
                arguments("strong gaussian", Copulas.gaussian(0.9999), 1),
                arguments("negative gaussian", Copulas.gaussian(-0.3), 2),
                arguments("reflected gaussian", Copulas.reflect(Copulas.gaussian(0.5), 2), 1),
                arguments("gaussian matrix", Copulas.gaussian(matrix), 2),
                arguments("two factors", Copulas.gaussianWithLoadings(twoFactors), 2),
                arguments("t", Copulas.t(0.4, 4), 2),
                arguments("t with few df", Copulas.t(0.4, 0.3), 2),
                arguments("t with many df", Copulas.t(0.4, 1e4), 2),
                arguments("uncorrelated t", Copulas.t(0, 2.5), 1),
                arguments("t matrix", Copulas.t(matrix, 5), 3));
    }

    private static void assertIsTheCdf(Copula copula, double tolerance, double slack, double... corner) {
        List<ValueWithError> tails = cdfAndComplement(law(copula, corner.length), tolerance, corner);
        double expected = TileCopula.of(copula).inDimension(corner.length).foldedCdf(corner);
        for (ValueWithError tail : tails) {
            double exact = FoldedProbability.probability(expected);
            assertThat(tail.value()).as(Arrays.toString(corner)).isCloseTo(exact, within(tail.error() + slack * exact));
            assertThat(tail.error()).isLessThanOrEqualTo(tolerance * tail.value());
            expected = -expected;
        }
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("frailties")
    void aFrailtyGivesItsCopula(String family, double theta, Copula copula) {
        assertThat(law(copula, 3).dimension()).as(family + theta).isEqualTo(1);
        assertIsTheCdf(copula, 1e-9, 0, BODY);
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("frailties")
    @Tag("slow")
    void aFrailtyGivesItsCopulaInFarCorners(String family, double theta, Copula copula) {
        assertThat(law(copula, 3).dimension()).as(family + theta).isEqualTo(1);
        assertIsTheCdf(copula, 1e-12, 0, BODY);
        for (double[] corner : FAR_CORNERS) {
            assertIsTheCdf(copula, 1e-10, 1e-12, corner);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("others")
    void factorsAndReflectionsGiveTheirCopulas(String name, Copula copula, int dimension) {
        assertThat(law(copula, 3).dimension()).as(name).isEqualTo(dimension);
        assertIsTheCdf(copula, dimension == 3 ? 1e-4 : 1e-8, 1e-13, BODY);
    }

    @Test
    @Tag("slow")
    void factorsKeepTheDigitsOfFarTails() {
        for (Copula copula : List.of(Copulas.gaussian(0.5), Copulas.t(0.3, 4), Copulas.t(0.3, 0.5))) {
            for (double u : new double[] {1e-16, -1e-100}) {
                ValueWithError tail = cdfAndComplement(law(copula, 2), 1e-7, u, FoldedProbability.ONE)
                        .get(u > 0 ? 0 : 1);
                assertThat(tail.value()).isCloseTo(Math.abs(u), within(tail.error()));
                assertThat(tail.error()).isLessThan(1e-7 * Math.abs(u));
            }
        }
    }

    @Test
    void independenceHasDimensionZeroAndGivesProbabilitiesBack() {
        for (Copula copula : List.of(
                Copulas.independence(),
                Copulas.gaussian(0),
                Copulas.gaussian(new double[][] {{1, 0}, {0, 1}}),
                Copulas.gaussianWithLoadings(new double[][] {{0.5, 0}, {0, 0.7}}),
                Copulas.clayton(0),
                Copulas.amh(0),
                Copulas.frank(-1e-25),
                Copulas.survival(Copulas.gumbel(1)))) {
            assertThat(law(copula, 2).dimension()).isZero();
            assertThat(cdfAndComplement(law(copula, 2), 1e-15, 3e-200, -0.25)
                            .get(0)
                            .value())
                    .isCloseTo(2.25e-200, within(1e-215));
        }
        assertThat(ConditionalLaws.of(joint(Copulas.comonotone(), 3), new int[] {1})
                        .dimension())
                .isZero();
    }

    @Test
    void scoresRiseAndTheCdfIsExactAtZeroAndOne() {
        double[] rising = {0.0, 1e-310, 1e-200, 1e-9, 0.3, 0.7, -0.2, -1e-9, -1e-200, -1e-310, -0.0};
        Stream.concat(frailties().map(row -> row.get()[2]), others().map(row -> row.get()[1]))
                .map(copula -> law((Copula) copula, 3))
                .forEach(law -> {
                    TileMath math = TileMath.scalar(rising.length);
                    double[] scores = Arrays.copyOf(rising, math.newArray().length);
                    law.toScores(math, 0, scores, rising.length);
                    assertThat(Arrays.copyOf(scores, rising.length)).isSorted();
                    double[] finite = Arrays.copyOfRange(scores, 1, scores.length + 1);
                    law.toSmoothCoordinate(math, 0, finite, rising.length - 2);
                    assertThat(Arrays.stream(finite, 0, rising.length - 2))
                            .isSorted()
                            .allMatch(Double::isFinite);
                    LatentIntegrand ends = LatentIntegrals.integrand(nodes -> {
                        for (double end : new double[] {FoldedProbability.ZERO, FoldedProbability.ONE}) {
                            assertThat(Arrays.stream(LatentIntegrals.conditionalCdf(law, 0, end, nodes))
                                            .distinct())
                                    .containsExactly(end);
                        }
                        return new double[1][nodes.count()];
                    });
                    Tolerance tolerance = new Tolerance(law.dimension() == 1 ? 1e-60 : 1e-8, 0.01);
                    assertThat(law.integrate(ends, List.of(tolerance), 100_000)
                                    .integrals()
                                    .get(0)
                                    .error())
                            .isLessThanOrEqualTo(tolerance.absolute());
                });
    }

    @Test
    void risksShareAKeyOnlyIfTheirLawsAreEqual() {
        ConditionalLaw reflected = law(Copulas.reflect(Copulas.clayton(1), 2), 3);
        assertThat(reflected.lawOf(0)).isEqualTo(reflected.lawOf(2)).isNotEqualTo(reflected.lawOf(1));
        ConditionalLaw loaded = law(Copulas.gaussianWithLoadings(new double[][] {{0.5}, {-0.5}, {0.5}}), 3);
        assertThat(loaded.lawOf(0)).isEqualTo(loaded.lawOf(2)).isNotEqualTo(loaded.lawOf(1));
    }

    private static String refusal(Copula copula, int risks) {
        return ConditionalLaws.refusal(joint(copula, risks), all(risks))
                .orElseThrow()
                .message();
    }

    @Test
    void aRefusalNamesTheCauseAndOtherMethods() {
        for (Copula copula : List.of(
                Copulas.comonotone(),
                Copulas.clayton(-0.2),
                Copulas.survival(Copulas.frank(-0.1)),
                Copulas.amh(-0.01),
                Copulas.gaussian(-0.1))) {
            assertThat(refusal(copula, 4)).contains("no frailty", "qmc");
        }
        assertThat(refusal(Copulas.gaussian(-1e-7), 100_000)).contains("no frailty");
        assertThat(refusal(u -> u[0] * u[1], 2)).contains("no frailty", "aep");
        for (Copula copula : List.of(
                Copulas.gaussian(1),
                Copulas.t(1 - 1e-9, 3),
                Copulas.t(0.2, 1e-6),
                Copulas.clayton(1e100),
                Copulas.gumbel(1e100),
                Copulas.frank(1e100),
                Copulas.joe(1e100))) {
            assertThat(refusal(copula, 3)).contains("too strong");
        }
        double[][] three = new double[9][3];
        for (int risk = 0; risk < three.length; risk++) {
            three[risk][risk % 3] = 0.5;
        }
        assertThat(refusal(Copulas.gaussianWithLoadings(three), 9)).contains("3 factors");
        assertThat(ConditionalLaws.of(joint(Copulas.gaussianWithLoadings(three), 9), new int[] {0, 1, 3})
                        .dimension())
                .isEqualTo(1);
    }
}
