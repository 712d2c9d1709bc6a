package org.aep4j.internal.model.copula.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.linear.DenseMatrices;
import org.aep4j.internal.numerics.linear.SymmetricSpectrum;
import org.junit.jupiter.api.Test;

class PrincipalFactorsTest {
    private static int[] all(int risks) {
        return IntStream.range(0, risks).toArray();
    }

    private static Optional<Factors> factors(double[][] matrix) {
        return PrincipalFactors.of(new CorrelationMatrix(CorrelationMeasure.LINEAR, matrix), all(matrix.length));
    }

    /** The factors of a matrix, which must give it back. */
    private static Factors checkedFactors(double[][] matrix) {
        assertThat(factors(matrix)).as(Arrays.deepToString(matrix)).isPresent();
        Factors factors = factors(matrix).orElseThrow();
        double misfit = 0;
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column <= row; column++) {
                double product = row == column ? Math.pow(factors.residualSd(row), 2) : 0;
                for (int factor = 0; factor < factors.count(); factor++) {
                    product += factors.loading(row, factor) * factors.loading(column, factor);
                }
                misfit = Math.max(misfit, Math.abs(product - matrix[row][column]));
            }
        }
        assertThat(misfit).isLessThan(1e-11);
        return factors;
    }

    private static double leastVariance(Factors factors, int risks) {
        return Math.pow(factors.residualSd(factors.withLeastResidual(all(risks))), 2);
    }

    private static double[][] randomLoadings(SplittableRandom random, int risks, int factors, double zeroShare) {
        double[][] loadings = new double[risks][factors];
        for (double[] row : loadings) {
            Arrays.setAll(
                    row,
                    k -> random.nextDouble() < zeroShare ? 0 : random.nextDouble(-0.99, 0.99) / Math.sqrt(factors));
        }
        return loadings;
    }

    private static double[][] matrixOf(double[][] loadings) {
        return new FactorCorrelation(loadings).among(all(loadings.length));
    }

    private static double[][] inHundredths(int risks, IntBinaryOperator entry) {
        double[][] matrix = new double[risks][risks];
        for (int k = 0; k < risks * risks; k++) {
            matrix[k / risks][k % risks] = k / risks == k % risks ? 1 : entry.applyAsInt(k / risks, k % risks) / 100.0;
        }
        return matrix;
    }

    @Test
    void aMatrixMadeFromFactorsGivesThemOrBetterOnes() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 60; trial++) {
            int count = 1 + trial % 2;
            double[][] loadings = randomLoadings(random, random.nextInt(2, 12), count, trial % 3 == 0 ? 0.4 : 0);
            Factors factors = checkedFactors(matrixOf(loadings));
            assertThat(factors.count()).isLessThanOrEqualTo(count);
            if (factors.count() == 2) {
                assertThat(leastVariance(factors, loadings.length))
                        .isGreaterThan(0.9 * leastVariance(new FactorCorrelation(loadings), loadings.length));
                assertThat(factors.information(all(loadings.length), 0, 1)).isCloseTo(0, within(1e-10));
            }
        }
    }

    @Test
    void twoRisksShareOneFactorEqually() {
        Factors factors = checkedFactors(new double[][] {{1, -0.64}, {-0.64, 1}});
        assertThat(factors.count()).isEqualTo(1);
        assertThat(factors.residualSd(0)).isCloseTo(0.6, within(1e-15));
        assertThat(factors.residualSd(1)).isCloseTo(0.6, within(1e-15));
    }

    @Test
    void threeRisksHaveResidualVariancesOfTheirLeastEigenvalue() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 100; trial++) {
            double[][] rows = randomLoadings(random, 3, 3, 0);
            for (double[] row : rows) {
                double length = Math.sqrt(DenseMatrices.dot(row, row, 3));
                Arrays.setAll(row, k -> row[k] / length);
            }
            double[][] matrix = matrixOf(rows);
            double least = new SymmetricSpectrum(DenseMatrices.copy(matrix), new double[3]).smallestEigenvalue();
            Factors factors = checkedFactors(matrix);
            assertThat(leastVariance(factors, 3)).isGreaterThan(factors.count() == 2 ? 0.9 * least : least / 100);
        }
    }

    @Test
    void twoGroupsHaveTwoFactors() {
        for (int risks : new int[] {4, 5, 6, 7, 60}) {
            for (int split : new int[] {2, risks / 2}) {
                for (int between : new int[] {20, 0, -20}) {
                    Factors factors =
                            checkedFactors(inHundredths(risks, (i, j) -> (i < split) == (j < split) ? 50 : between));
                    assertThat(factors.count()).isEqualTo(2);
                    assertThat(leastVariance(factors, risks)).isCloseTo(0.5, within(1e-3));
                }
            }
        }
    }

    @Test
    void aMatrixThatOnlyNearlyHasFactorsHasNone() {
        assertThat(factors(inHundredths(9, (i, j) -> i / 3 == j / 3 ? 50 : 20))).isEmpty();
        for (int count = 1; count <= 2; count++) {
            double[][] matrix = matrixOf(randomLoadings(new SplittableRandom(5), 8, count, 0));
            for (int k = 0; k < 6; k += 2) {
                matrix[k][k + 1] += 1e-9;
                matrix[k + 1][k] += 1e-9;
            }
            assertThat(factors(matrix)).isEmpty();
        }
    }

    @Test
    void entriesWithTwelveDigitsStillHaveTheirFactors() {
        double[][] matrix = matrixOf(randomLoadings(new SplittableRandom(6), 10, 2, 0));
        for (double[] row : matrix) {
            Arrays.setAll(row, k -> Math.rint(row[k] * 1e12) / 1e12);
        }
        assertThat(checkedFactors(matrix).count()).isEqualTo(2);
    }
}
