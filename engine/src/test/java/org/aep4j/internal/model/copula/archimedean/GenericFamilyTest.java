package org.aep4j.internal.model.copula.archimedean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a new family inherits, against the special forms of the built-in families. */
class GenericFamilyTest {
    private static final int LANES = 64;

    private final TileMath math = TileMath.scalar(LANES);
    private final SplittableRandom random = new SplittableRandom(4);

    /** Folded, in either tail, down to 1e-30 of it. */
    private double[] uniforms() {
        return random.doubles(LANES)
                .map(share -> (random.nextBoolean() ? 0.5 : -0.5) * Math.pow(10, -30 * share * share * share))
                .toArray();
    }

    private static void assertSameTails(double[] actual, double[] expected, double relative) {
        for (int i = 0; i < LANES; i++) {
            double tail =
                    Math.min(FoldedProbability.probability(expected[i]), FoldedProbability.complement(expected[i]));
            assertThat(FoldedProbability.difference(expected[i], actual[i]))
                    .as("%s against %s", actual[i], expected[i])
                    .isCloseTo(0, within(relative * tail + 1e-290));
        }
    }

    /** Both lose roundings in proportion to log s, which grows with θ. */
    @ParameterizedTest
    @CsvSource({
        "clayton, 0.01, 8, 1e-10",
        "clayton, 1.2, 8, 1e-10",
        "clayton, 30, 8, 1e-9",
        "clayton, 1e4, 4, 1e-7",
        "gumbel, 1.000000000001, 5, 1e-10",
        "gumbel, 1.3, 8, 1e-10",
        "gumbel, 20, 8, 1e-9",
        "gumbel, 1e4, 4, 1e-7",
        "frank, 1e-6, 8, 1e-10",
        "frank, 2, 8, 1e-10",
        "frank, 80, 8, 1e-10",
        "frank, -8, 2, 1e-10",
        "frank, -0.5, 3, 1e-10",
        "joe, 1.000000000001, 5, 1e-10",
        "joe, 2, 8, 1e-10",
        "joe, 25, 8, 1e-9",
        "amh, 0.5, 8, 1e-10",
        "amh, 0.999999999, 8, 1e-10",
        "amh, -0.9, 2, 1e-10"
    })
    void theGenericTransformIsTheSpecialOneInBothTails(String name, double theta, int dimension, double relative) {
        GenericCounterpart twin = new GenericCounterpart(name);
        RosenblattTransform generic = twin.rosenblatt(theta, dimension);
        RosenblattTransform special = twin.original.rosenblatt(theta, dimension);
        double[][] genericState = new double[1][LANES];
        double[][] specialState = new double[1][LANES];
        for (int position = 0; position < dimension; position++) {
            double[] actual = uniforms();
            double[] expected = actual.clone();
            generic.cdf(math, position, genericState, actual, LANES);
            special.cdf(math, position, specialState, expected, LANES);
            assertSameTails(actual, expected, relative);
            actual = uniforms();
            expected = actual.clone();
            generic.quantile(math, position, genericState, actual, LANES);
            special.quantile(math, position, specialState, expected, LANES);
            assertSameTails(actual, expected, relative);
        }
        assertThat(generic.nearlyDeterminesLater(0)).isEqualTo(special.nearlyDeterminesLater(0));
    }

    @ParameterizedTest
    @CsvSource({"clayton, 2", "clayton, 1e18", "gumbel, 2", "gumbel, 1e18", "frank, 5", "joe, 2", "amh, 0.5"})
    void theEndsGiveProbabilities(String name, double theta) {
        RosenblattTransform transform = new GenericCounterpart(name).rosenblatt(theta, 4);
        double[] ends = {FoldedProbability.ZERO, FoldedProbability.ONE, 1e-307, -1e-307, 0.5};
        double[][] state = new double[1][LANES];
        for (int position = 0; position < 4; position++) {
            double[] given =
                    random.ints(LANES, 0, ends.length).mapToDouble(i -> ends[i]).toArray();
            double[] cdfs = given.clone();
            double[] quantiles = given.clone();
            transform.cdf(math, position, state, cdfs, LANES);
            transform.quantile(math, position, state, quantiles, LANES);
            assertThat(DoubleStream.concat(Arrays.stream(cdfs), Arrays.stream(quantiles)))
                    .allMatch(folded -> Math.abs(folded) <= 1);
            for (int i = 0; i < LANES; i++) {
                if (given[i] == 0) {
                    assertThat(FoldedProbability.difference(given[i], cdfs[i])).isZero();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"clayton, 1e14", "clayton, 1e18", "gumbel, 1e16", "joe, 1e18"})
    void nearComonotonicityEveryCoordinateRepeatsTheFirst(String name, double theta) {
        RosenblattTransform transform = new GenericCounterpart(name).rosenblatt(theta, 3);
        double[][] state = new double[1][LANES];
        double[] first = uniforms();
        transform.quantile(math, 0, state, first, LANES);
        for (int position = 1; position < 3; position++) {
            double[] next = uniforms();
            transform.quantile(math, position, state, next, LANES);
            for (int i = 0; i < LANES; i++) {
                // A uniform of 1e-30 moves log g by about 70, and so a coordinate by up to 70/θ.
                assertThat(FoldedProbability.difference(first[i], next[i])).isCloseTo(0, within(100 / theta + 1e-15));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"gumbel, 1.5", "joe, 3"})
    void aLanesBitsDependOnThatLaneAlone(String name, double theta) {
        RosenblattTransform transform = new GenericCounterpart(name).rosenblatt(theta, 3);
        double[][] state = new double[1][LANES];
        double[][][] ownStates = new double[LANES][1][LANES];
        for (int position = 0; position < 3; position++) {
            double[] given = uniforms();
            double[] together = given.clone();
            transform.quantile(math, position, state, together, LANES);
            for (int lane = 0; lane < LANES; lane++) {
                double[] alone = math.newArray();
                alone[0] = given[lane];
                transform.quantile(math, position, ownStates[lane], alone, 1);
                assertThat(alone[0]).isEqualTo(together[lane]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "clayton, -1",
        "clayton, -0.2",
        "clayton, 0",
        "clayton, 1e-9",
        "clayton, 0.999",
        "gumbel, 0",
        "gumbel, 0.5",
        "frank, -0.99",
        "frank, 0.3",
        "joe, 0.9",
        "amh, -0.18",
        "amh, 0.33"
    })
    void theGenericInverseOfTauIsTheSpecialOne(String name, double tau) {
        GenericCounterpart twin = new GenericCounterpart(name);
        double expected = twin.original.theta(tau);
        assertThat(twin.theta(tau)).isCloseTo(expected, within(1e-12 * Math.abs(expected)));
    }

    /** The twin has no frailty, so that its long paths use the generic transform too. */
    @ParameterizedTest
    @CsvSource({
        "gumbel, 1.5, 2, QUADRATURE, 1e12, 1e-11", "joe, 25, 2, QUADRATURE, 100, 1e-11",
        "frank, 5, 3, QUADRATURE, 1e-6, 1e-6", "amh, 0.5, 6, MC, 10, 0.1"
    })
    void theMethodsThatConditionGiveTheSameResult(
            String name, double theta, int risks, Method method, double threshold, double tolerance) {
        assertSameResult(name, theta, risks, method, threshold, tolerance);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "clayton, 1.2, 3, QUADRATURE, 10, 1e-11",
        "gumbel, 1.5, 3, QUADRATURE, 1e12, 1e-9",
        "frank, 5, 3, QUADRATURE, 1e-6, 1e-9",
        "amh, 0.5, 6, QMC, 10, 1e-2",
        "frank, 5, 6, MC, 10, 5e-2"
    })
    void theyDoSoToMoreDigits(String name, double theta, int risks, Method method, double threshold, double tolerance) {
        assertSameResult(name, theta, risks, method, threshold, tolerance);
    }

    private static void assertSameResult(
            String name, double theta, int risks, Method method, double threshold, double tolerance) {
        GenericCounterpart twin = new GenericCounterpart(name);
        Options options = Options.defaults().withMethod(method).withAccuracy(Accuracy.relative(tolerance));
        try (Engine engine = Engine.create()) {
            Estimate actual = engine.cdf(sum(twin, theta, risks), threshold, options);
            Estimate expected = engine.cdf(sum(twin.original, theta, risks), threshold, options);
            assertThat(actual.converged()).as(actual.toString()).isTrue();
            double error = actual.error() + expected.error();
            assertThat(actual.cdf()).isCloseTo(expected.cdf(), within(error + Math.ulp(expected.cdf())));
            assertThat(actual.survival()).isCloseTo(expected.survival(), within(error + Math.ulp(expected.survival())));
        }
    }

    @Test
    void aPositiveLimitOfThetaMayRiseWithTheDimension() {
        GenericCounterpart limited = new GenericCounterpart("gumbel") {
            @Override
            public double lowestTheta(int dimension) {
                return dimension - 1;
            }
        };
        assertThat(sum(limited, 2, 3).dimension()).isEqualTo(3);
        assertThatThrownBy(() -> sum(limited, 2, 4))
                .hasMessage("copula.theta must be from 3 to 1e100 for gumbel with 4 marginals, but is 2");
    }

    private static Model sum(ArchimedeanFamily family, double theta, int risks) {
        return Model.sum(family.withTheta(theta), Collections.nCopies(risks, Marginals.lomax(1.5)));
    }
}
