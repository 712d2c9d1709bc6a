package org.aep4j.internal.copula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/** A correlation matrix, or one correlation for all pairs in any dimension. It may be singular. Immutable. */
public final class Correlation {
    /** What entries typed with 12 digits may be off by. */
    private static final double SLACK = 1e-12;

    private static final String FIELD = "correlation";

    /** Empty where one number serves all pairs. */
    private final double[][] matrix;

    private final double common;

    private Correlation(double[][] matrix, double common) {
        this.matrix = matrix;
        this.common = common;
    }

    public static Correlation of(double common) {
        return new Correlation(new double[0][], Require.between(FIELD, common, -1, 1));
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
        if (size > 2) {
            double[] eigenvalues =
                    new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix)).getEigenvalues();
            requireValid(FIELD, Arrays.stream(eigenvalues).min().orElseThrow(), size, "");
        }
        return new Correlation(matrix, 0);
    }

    private static String entry(int row, int column) {
        return FIELD + "." + (row + 1) + "." + (column + 1);
    }

    private static double symmetric(double[][] given, int row, int column) {
        double above = given[column][row];
        Require.that(Math.abs(above) <= 1 + SLACK, entry(column, row), "from -1 to 1", above);
        Require.that(
                Math.abs(given[row][column] - above) <= SLACK,
                entry(row, column),
                Require.text(above) + ", as in row " + (column + 1) + ", column " + (row + 1),
                given[row][column]);
        return Math.min(Math.max(0.5 * (above + given[row][column]), -1), 1);
    }

    private static void requireValid(String field, double smallestEigenvalue, int size, String advice) {
        if (smallestEigenvalue < -SLACK * size) {
            throw new InvalidInputException(
                    field,
                    "must be positive semi-definite, but its smallest eigenvalue is "
                            + Require.text(new BigDecimal(smallestEigenvalue, new MathContext(6)).doubleValue())
                            + advice);
        }
    }

    void checkDimension(int dimension) {
        if (matrix.length == 0) {
            String advice = "; with " + dimension + " marginals, one number for all pairs must be at least -1/"
                    + (dimension - 1);
            requireValid("copula." + FIELD, 1 + (dimension - 1) * common, dimension, advice);
        } else if (matrix.length != dimension) {
            throw new InvalidInputException(
                    "copula." + FIELD,
                    "must have one row for each marginal (" + dimension + "), but has " + matrix.length);
        }
    }

    /** The matrix of these risks, in this order. */
    double[][] among(int[] risks) {
        double[][] chosen = new double[risks.length][risks.length];
        for (int row = 0; row < risks.length; row++) {
            for (int column = 0; column < risks.length; column++) {
                chosen[row][column] =
                        row == column ? 1 : matrix.length == 0 ? common : matrix[risks[row]][risks[column]];
            }
        }
        return chosen;
    }
}
