package org.aep4j.internal.model.copula.elliptical;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.DecimalRounding;
import org.aep4j.internal.check.Require;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * A correlation matrix, or one correlation for all pairs in any dimension. It may be singular. Immutable.
 *
 * <p>Its check of semi-definiteness is not that of the quadratic model's PivotedCholesky, which accepts a covariance by
 * the residual of the factor that it needs anyway. Here no order of factoring is known yet, so the check bounds the
 * least eigenvalue, which no order changes. The repair differs too: correlations shrink, where variances there rise.
 */
public final class Correlation {
    /** The tolerance on an entry: what one typed with 12 digits may be off by. */
    private static final double SLACK = 1e-12;

    /**
     * The size of a negative eigenvalue that entries with two or three decimals could explain. It affects only a
     * message.
     */
    private static final double NEARLY_SINGULAR = 1e-2;

    /**
     * A least eigenvalue above which {@link Loadings} has full rank in any order, whatever its rounding. It is 1,000
     * times the variance that is taken for 0 there.
     */
    private static final double CLEARLY_DEFINITE = 1e-9;

    private static final String FIELD = "correlation";

    /** The matrix, which is empty where one number serves all pairs. */
    private final double[][] matrix;

    private final double common;

    /** Whether the matrix's eigenvalues are known to exceed {@link #CLEARLY_DEFINITE}. */
    private final boolean definiteMatrix;

    private Correlation(double[][] matrix, double common, boolean definiteMatrix) {
        this.definiteMatrix = definiteMatrix;
        this.matrix = matrix;
        this.common = common;
    }

    public static Correlation of(double common) {
        return new Correlation(new double[0][], Require.between(FIELD, common, -1, 1), false);
    }

    public static Correlation of(double[][] given) {
        int size = given.length;
        if (size == 0) {
            throw new InvalidInputException(FIELD, "must have one row for each marginal, but is empty");
        }
        for (int row = 0; row < size; row++) {
            if (given[row].length != size) {
                throw new InvalidInputException(
                        FIELD + "." + (row + 1),
                        "must have as many entries as the matrix has rows (" + size + "), but has "
                                + given[row].length);
            }
        }
        double[][] matrix = new double[size][size];
        for (int row = 0; row < size; row++) {
            Require.that(
                    Math.abs(given[row][row] - 1) <= SLACK,
                    entry(row, row),
                    "1, as it is on the diagonal",
                    given[row][row]);
            matrix[row][row] = 1;
            for (int column = 0; column < row; column++) {
                matrix[row][column] = symmetric(given, row, column);
                matrix[column][row] = matrix[row][column];
            }
        }
        // The eigenvalues take some fifty times as long as a factor.
        boolean definite = size > 2 && eigenvaluesExceed(matrix, CLEARLY_DEFINITE);
        if (size > 2 && !definite && !eigenvaluesExceed(matrix, -SLACK * size / 2)) {
            double[] eigenvalues =
                    new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix)).getEigenvalues();
            repairRounding(matrix, Arrays.stream(eigenvalues).min().orElseThrow());
        }
        return new Correlation(matrix, 0, definite);
    }

    /** Whether all eigenvalues exceed the bound, which they do if the matrix less bound·I has a Cholesky factor. */
    private static boolean eigenvaluesExceed(double[][] matrix, double bound) {
        IntStream.range(0, matrix.length).forEach(k -> matrix[k][k] = 1 - bound);
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0).getDeterminant() >= 0;
        } catch (MathIllegalArgumentException notDefinite) {
            return false;
        } finally {
            IntStream.range(0, matrix.length).forEach(k -> matrix[k][k] = 1);
        }
    }

    private static String entry(int row, int column) {
        return FIELD + "." + (row + 1) + "." + (column + 1);
    }

    /** The mean of an entry and its mirror image, which must agree and be correlations. */
    private static double symmetric(double[][] given, int row, int column) {
        double above = given[column][row];
        // The messages are made only when needed, since a matrix may have millions of entries.
        if (!(Math.abs(above) <= 1 + SLACK && Math.abs(given[row][column] - above) <= SLACK)) {
            Require.that(Math.abs(above) <= 1 + SLACK, entry(column, row), "from -1 to 1", above);
            Require.that(
                    false,
                    entry(row, column),
                    Require.text(above) + ", as in row " + (column + 1) + ", column " + (row + 1),
                    given[row][column]);
        }
        return Math.min(Math.max(0.5 * (above + given[row][column]), -1), 1);
    }

    /**
     * Shrinks the correlations of a matrix that is indefinite only by the rounding of its entries, by about as much.
     * Refuses any other indefinite matrix.
     */
    private static void repairRounding(double[][] matrix, double smallestEigenvalue) {
        if (smallestEigenvalue >= -SLACK * matrix.length) {
            return;
        }
        if (!DecimalRounding.explainsEigenvalue(smallestEigenvalue, matrix)) {
            throw indefinite(
                    FIELD,
                    smallestEigenvalue,
                    smallestEigenvalue > -NEARLY_SINGULAR ? "; if it is singular, save it with all its digits" : "");
        }
        double divisor = 1 + DecimalRounding.diagonalShift(smallestEigenvalue);
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                matrix[row][column] /= row == column ? 1 : divisor;
            }
        }
    }

    private static InvalidInputException indefinite(String field, double smallestEigenvalue, String advice) {
        return new InvalidInputException(
                field,
                "must be positive semi-definite, but its smallest eigenvalue is "
                        + Require.text(new BigDecimal(smallestEigenvalue, new MathContext(6)).doubleValue())
                        + advice);
    }

    void checkDimension(int dimension) {
        if (matrix.length == 0) {
            String advice = "; with " + dimension + " marginals, one number for all pairs must be at least -1/"
                    + (dimension - 1);
            double smallestEigenvalue = 1 + (dimension - 1) * common;
            if (smallestEigenvalue < -DecimalRounding.LARGEST_ENTRY_ERROR) {
                throw indefinite("copula." + FIELD, smallestEigenvalue, advice);
            }
        } else if (matrix.length != dimension) {
            throw new InvalidInputException(
                    "copula." + FIELD,
                    "must have one row for each marginal (" + dimension + "), but has " + matrix.length);
        }
    }

    /** Whether one number serves all pairs. */
    boolean isCommon() {
        return matrix.length == 0;
    }

    /** The correlation of all pairs, if {@link #isCommon}. */
    double common() {
        return common;
    }

    /** Whether one correlation of 1 serves all pairs. */
    boolean isPerfect() {
        return isCommon() && common == 1;
    }

    /** Whether every choice of this many risks is known to have a matrix of full rank. */
    boolean isDefinite(int risks) {
        return isCommon() ? Math.min(1 - common, 1 + (risks - 1) * common) > CLEARLY_DEFINITE : definiteMatrix;
    }

    /** The matrix of these risks, in this order. */
    double[][] among(int[] risks) {
        // The least valid correlation may have been rounded down.
        double allPairs = Math.max(common, -1.0 / (risks.length - 1));
        double[][] chosen = new double[risks.length][risks.length];
        for (int row = 0; row < risks.length; row++) {
            for (int column = 0; column < risks.length; column++) {
                chosen[row][column] =
                        row == column ? 1 : matrix.length == 0 ? allPairs : matrix[risks[row]][risks[column]];
            }
        }
        return chosen;
    }
}
