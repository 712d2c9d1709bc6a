package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Singular matrices that were saved with few digits. */
class RoundedMatrixTest {
    private static final double NORMAL_CDF_AT_1 = 0.8413447460685429;

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    /** The correlations of this many variables that two factors drive. */
    private static double[][] ofRankTwo(int size, SplittableRandom random) {
        double[] angles = random.doubles(size, 0, 2).toArray();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            double own = angles[i];
            Arrays.setAll(matrix[i], j -> Math.cos(own - angles[j]));
        }
        return matrix;
    }

    private static double[][] saved(double[][] matrix, UnaryOperator<BigDecimal> rounding) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row)
                        .map(entry -> rounding.apply(new BigDecimal(entry)).doubleValue())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static List<Marginal> normals(int count) {
        return Collections.nCopies(count, Marginals.normal(0, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 8, 10, 12})
    void aCovarianceGivesTheExactOnesResultToAboutItsDigits(int digits) {
        SplittableRandom random = new SplittableRandom(digits);
        for (int size = 3; size < 40; size += 4) {
            double[][] exact = ofRankTwo(size, random);
            double[] sd = random.doubles(size, -4, 4).map(Math::exp).toArray();
            double[][] gamma = new double[size][size];
            for (int i = 0; i < size; i++) {
                gamma[i][i] = random.nextDouble(-1, 1) / (sd[i] * sd[i]);
                for (int j = 0; j < size; j++) {
                    exact[i][j] *= sd[i] * sd[j];
                }
            }
            double[] delta = Arrays.stream(sd).map(unit -> 1 / unit).toArray();
            double[][] rounded = saved(exact, entry -> entry.round(new MathContext(digits)));
            Estimate found = ENGINE.cdf(Model.deltaGamma(new double[size], rounded, delta, gamma, 0), 1);
            Estimate expected = ENGINE.cdf(Model.deltaGamma(new double[size], exact, delta, gamma, 0), 1);
            assertThat(found.converged()).isTrue();
            assertThat(found.cdf())
                    .isCloseTo(expected.cdf(), within(10 * Math.pow(10, -digits) + found.error() + expected.error()));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {5, 6, 8, 10})
    void aCorrelationMatrixGivesTheNormalSumsLaw(int decimals) {
        SplittableRandom random = new SplittableRandom(decimals);
        for (int size : new int[] {3, 6}) {
            double[][] exact = ofRankTwo(size, random);
            double sd = Math.sqrt(
                    Arrays.stream(exact).flatMapToDouble(Arrays::stream).sum());
            Copula copula = Copulas.gaussian(saved(exact, entry -> entry.setScale(decimals, RoundingMode.HALF_EVEN)));
            Estimate found = ENGINE.cdf(Model.sum(copula, normals(size)), sd, Accuracy.absolute(1e-4));
            assertThat(found.converged()).isTrue();
            assertThat(found.cdf()).isCloseTo(NORMAL_CDF_AT_1, within(2 * found.error() + Math.pow(10, -decimals)));
        }
    }

    @Test
    void theLeastCorrelationForAllPairsMayBeRounded() {
        List<Marginal> risks = IntStream.range(0, 7)
                .mapToObj(i -> Marginals.normal(0, i == 0 ? 2 : 1))
                .toList();
        // Seven scores at -1/6 add up to 0, which leaves the first one.
        Estimate found = ENGINE.cdf(Model.sum(Copulas.gaussian(-0.166667), risks), 1, Accuracy.absolute(1e-3));
        assertThat(found.cdf()).isCloseTo(NORMAL_CDF_AT_1, within(2e-3));
        assertThatThrownBy(() -> Model.sum(Copulas.gaussian(-0.167), risks)).hasMessageContaining("at least -1/6");
    }

    /** With 0.62 the matrix is singular. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.6199, 0.619999012345})
    void whatTheDigitsDoNotExplainIsRefused(double entry) {
        double[][] matrix = {{1, 0.9, 0.9}, {0.9, 1, entry}, {0.9, entry, 1}};
        assertThatThrownBy(() -> Copulas.gaussian(matrix)).hasMessageContaining("positive semi-definite");
        assertThatThrownBy(() -> Model.deltaGamma(new double[3], matrix, new double[3], matrix, 0))
                .hasMessageContaining("positive semi-definite");
    }
}
