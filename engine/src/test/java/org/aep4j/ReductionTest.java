package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Polynomials of a normal vector whose chi-squares are known by construction. */
class ReductionTest {
    private static final Accuracy TIGHT = Accuracy.either(1e-300, 1e-9);
    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};
    private static final double[] ZERO = {0, 0};

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static void assertSame(Model model, Model known, double... thresholds) {
        for (double y : thresholds) {
            Estimate found = ENGINE.cdf(model, y, TIGHT);
            Estimate truth = ENGINE.cdf(known, y, TIGHT);
            assertThat(found.converged()).as(found.toString()).isTrue();
            assertThat(truth.cdf() < 0.5 ? found.cdf() - truth.cdf() : found.survival() - truth.survival())
                    .as("%s, %s", found, truth)
                    .isCloseTo(0, within(found.error() + truth.error()));
        }
    }

    /** Symmetric and orthogonal, with entries that are exact, for a size that is a power of 4. */
    private static RealMatrix hadamard(int size) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size * size; i++) {
            matrix.setEntry(
                    i / size, i % size, (1 - 2 * (Integer.bitCount((i / size) & (i % size)) % 2)) / Math.sqrt(size));
        }
        return matrix;
    }

    private static RealMatrix rotated(RealMatrix rotation, double[] diagonal) {
        return rotation.multiply(MatrixUtils.createRealDiagonalMatrix(diagonal)).multiply(rotation);
    }

    /** Small whole numbers keep the rotated model exact. Zeros make the covariance and the matrix singular. */
    @Test
    void aRotatedDiagonalModelKeepsItsDistribution() {
        SplittableRandom random = new SplittableRandom(21);
        for (int trial = 0; trial < 150; trial++) {
            int size = trial % 15 == 0 ? 64 : trial % 2 == 0 ? 4 : 16;
            double[] sd = random.ints(size, 0, 4).asDoubleStream().toArray();
            double[] squares = random.ints(size, -2, 3).asDoubleStream().toArray();
            double[] linear = random.ints(size, -3, 4).asDoubleStream().toArray();
            double[] mean = random.ints(size, -2, 3).asDoubleStream().toArray();
            sd[0] = 1;
            squares[0] = 1;
            RealMatrix rotation = hadamard(size);
            double[] variances = Arrays.stream(sd).map(entry -> entry * entry).toArray();
            Model dense = Model.quadratic(
                    rotation.operate(mean),
                    rotated(rotation, variances).getData(),
                    rotated(rotation, squares).getData(),
                    rotation.operate(linear),
                    0);
            RandomForm known = completed(sd, squares, linear, mean);
            assertSame(dense, known.model(), known.at(-9), known.at(-0.3), known.at(1), known.at(12));
        }
    }

    private static RandomForm completed(double[] sd, double[] squares, double[] linear, double[] mean) {
        List<double[]> terms = new ArrayList<>();
        double variance = 0;
        double constant = 0;
        for (int i = 0; i < sd.length; i++) {
            if (sd[i] * squares[i] == 0) {
                variance += Math.pow(sd[i] * linear[i], 2);
                constant += (squares[i] * mean[i] + linear[i]) * mean[i];
            } else {
                double distance = (mean[i] + linear[i] / (2 * squares[i])) / sd[i];
                terms.add(new double[] {squares[i] * sd[i] * sd[i], 1, distance * distance});
                constant -= linear[i] * linear[i] / (4 * squares[i]);
            }
        }
        return new RandomForm(terms, Math.sqrt(variance), constant);
    }

    @Test
    void aLibrarysEigenvaluesGiveTheSameDistribution() {
        Random random = new Random(22);
        for (int size : new int[] {2, 3, 7, 30}) {
            double[][] matrix = new double[size][];
            Arrays.setAll(matrix, i -> random.doubles(matrix.length, -1, 1).toArray());
            RealMatrix square = MatrixUtils.createRealMatrix(matrix);
            double[] weights = new EigenDecompositionSymmetric(
                            square.add(square.transpose()).scalarMultiply(0.5))
                    .getEigenvalues();
            double[] zeros = new double[size];
            Model known = Model.chiSquares(
                    weights, DoubleStream.generate(() -> 1).limit(size).toArray(), zeros, 0, 0);
            Model asymmetric = Model.quadratic(
                    zeros, MatrixUtils.createRealIdentityMatrix(size).getData(), matrix, zeros, 0);
            assertThat(ENGINE.cdf(asymmetric, 0.5, TIGHT).cdf())
                    .isCloseTo(ENGINE.cdf(known, 0.5, TIGHT).cdf(), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-40, 1e-17})
    void aTinyGammaLeavesTheNormalDistribution(double gamma) {
        double[][] covariance = {{4, 1}, {1, 3}};
        Model book =
                Model.deltaGamma(ZERO, covariance, new double[] {1, 1}, new double[][] {{gamma, 0}, {0, -gamma}}, 0);
        for (double z : new double[] {0, 1, 8}) {
            Estimate estimate = ENGINE.cdf(book, 3 * z, TIGHT);
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.survival()).isCloseTo(Erfc.value(z / Math.sqrt(2)) / 2, withinPercentage(1e-11));
        }
    }

    @Test
    void aTinyEigenvalueOfItsOwnBlockDecidesTheFarTail() {
        Model graded = Model.deltaGamma(ZERO, IDENTITY, ZERO, new double[][] {{2, 0}, {0, -2e-30}}, 0);
        Model known = Model.chiSquares(new double[] {1, -1e-30}, new double[] {1, 1}, ZERO, 0, 0);
        assertSame(graded, known, -1e-28, 0, 1e-30, 1);
    }

    @Test
    void theVariablesUnitsDoNotMatter() {
        double big = 0x1p60;
        Model plain = Model.quadratic(
                new double[] {1, 2},
                new double[][] {{1, 0.5}, {0.5, 2}},
                new double[][] {{1, 3}, {3, -1}},
                new double[] {1, 2},
                0);
        Model scaled = Model.quadratic(
                new double[] {big, 2},
                new double[][] {{big * big, 0.5 * big}, {0.5 * big, 2}},
                new double[][] {{1 / big / big, 3 / big}, {3 / big, -1}},
                new double[] {1 / big, 2},
                0);
        assertSame(scaled, plain, -100, 0, 400);
    }

    @Test
    void aSquareOfRankOneEndsExactlyAtZero() {
        double[][] covariance = {{2, 0.3, 0.1}, {0.3, 1, -0.2}, {0.1, -0.2, 0.7}};
        double[][] matrix = {{1, 2, 3}, {2, 4, 6}, {3, 6, 9}};
        Model square = Model.quadratic(new double[] {0.1, 0.2, -0.7}, covariance, matrix, new double[3], 0);
        for (double y : new double[] {-1, -1e-300, 0}) {
            Estimate estimate = ENGINE.cdf(square, y);
            assertThat(estimate.cdf() + estimate.error()).isZero();
        }
        // Rounding in the eigenvalues hides what lies this near to the end, and the error says so.
        double density = Math.exp(-1.6 * 1.6 / 11.7 / 2) / Math.sqrt(2 * Math.PI * 11.7);
        Estimate near = ENGINE.cdf(square, 1e-24, TIGHT);
        assertThat(near.cdf()).isCloseTo(2e-12 * density, within(near.error()));
        assertThat(near.error()).isLessThan(1e-6);
    }

    @Test
    void aHedgeOfDeltasCostsNoDigits() {
        double nearOne = 1 - 0x1p-51;
        double[][] none = new double[2][2];
        Model near = Model.deltaGamma(
                ZERO, new double[][] {{1, nearOne}, {nearOne, 1}}, new double[] {0x1p25, -0x1p25}, none, 0);
        Model singular = Model.deltaGamma(ZERO, new double[][] {{1, 1}, {1, 1}}, new double[] {1e8, 1 - 1e8}, none, 0);
        for (Model hedge : List.of(near, singular)) {
            Estimate estimate = ENGINE.cdf(hedge, 1, Accuracy.absolute(1e-12));
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.survival()).isCloseTo(Erfc.value(Math.sqrt(0.5)) / 2, within(estimate.error()));
        }
    }

    private static void assertRefused(String message, double[] mean, double[][] covariance, double[][] matrix) {
        assertThatThrownBy(() -> Model.quadratic(mean, covariance, matrix, new double[covariance.length], 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void namesTheEntryOrEigenvalueAtFault() {
        assertRefused(
                "row 2, column 1 is 0.4 and row 1, column 2 is 0.5",
                ZERO,
                new double[][] {{1, 0.5}, {0.4, 1}},
                IDENTITY);
        assertRefused("smallest eigenvalue is -1", ZERO, new double[][] {{1, 2}, {2, 1}}, IDENTITY);
        assertRefused("smallest eigenvalue is -0.618034", ZERO, new double[][] {{0, 1}, {1, 1}}, IDENTITY);
        assertRefused("eigenvalue of its correlations is -1", ZERO, new double[][] {{1e20, 2}, {2, 1e-20}}, IDENTITY);
        assertRefused("normal.covariance.2.2 must be at least 0", ZERO, new double[][] {{1, 0}, {0, -1}}, IDENTITY);
        assertRefused(
                "normal.mean must have one entry for each row of the covariance, so 2, but has 1",
                new double[1],
                IDENTITY,
                IDENTITY);
        assertRefused("quadratic.matrix.2 must have one entry", ZERO, IDENTITY, new double[][] {{1, 0}, {0}});
        assertRefused("quadratic.matrix.1.2 must be a finite number", ZERO, IDENTITY, new double[][] {
            {1, Double.NaN}, {0, 1}
        });
        assertRefused("below the range of a double", ZERO, new double[][] {{1e-200, 0}, {0, 1e-200}}, new double[][] {
            {1e-200, 0}, {0, 1}
        });
        assertRefused("at least one row", new double[0], new double[0][], new double[0][]);
    }
}
