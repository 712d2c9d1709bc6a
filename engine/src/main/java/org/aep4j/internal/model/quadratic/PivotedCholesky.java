package org.aep4j.internal.model.quadratic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.check.SavedDigits;
import org.aep4j.internal.numerics.linear.DenseMatrices;
import org.aep4j.internal.numerics.linear.SymmetricSpectrum;

/**
 * A square root of a covariance matrix that may be singular, by Cholesky's method with pivoting. It works on the
 * correlations, so that the variables' units do not decide what counts as zero.
 */
final class PivotedCholesky {
    static final String FIELD = "normal.covariance";

    /** How far a correlation may be from a valid one, for having been written with about 13 digits. */
    private static final double SLACK = 1e-12;

    final double[] sd;

    /** The correlations are the sum of each row times its transpose. There are as many rows as the rank. */
    final double[][] rows;

    /** The largest correlation that the rows leave unexplained. */
    final double residual;

    /**
     * The covariance has passed {@link #requireSymmetric}. If it is indefinite only by the rounding of its entries, the
     * variances are raised by about as much.
     */
    static PivotedCholesky of(double[][] covariance) {
        PivotedCholesky root = new PivotedCholesky(covariance);
        if (root.isValid()) {
            return root;
        }
        double smallest = smallestEigenvalue(covariance, true);
        if (!SavedDigits.explain(smallest, covariance)) {
            return root;
        }
        double[][] raised = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < raised.length; i++) {
            raised[i][i] *= 1 + SavedDigits.shift(smallest);
        }
        return new PivotedCholesky(raised);
    }

    private PivotedCholesky(double[][] covariance) {
        int size = covariance.length;
        sd = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(covariance[i][i]))
                .toArray();
        double[][] found = new double[size][];
        double[] left = Arrays.stream(sd).map(Math::signum).toArray();
        boolean[] used = new boolean[size];
        int rank = 0;
        for (int pivot = largest(left); left[pivot] > (size + 8) * DenseMatrices.UNIT_ROUNDOFF; pivot = largest(left)) {
            double[] row = unexplained(covariance, pivot, found, rank);
            double root = Math.sqrt(left[pivot]);
            for (int j = 0; j < size; j++) {
                row[j] = used[j] ? 0 : row[j] / root;
                left[j] -= row[j] * row[j];
            }
            row[pivot] = root;
            left[pivot] = 0;
            used[pivot] = true;
            found[rank++] = row;
        }
        double worst = 0;
        for (int i = 0; i < size; i++) {
            double[] row = used[i] ? new double[0] : unexplained(covariance, i, found, rank);
            for (int j = 0; j < row.length; j++) {
                worst = Math.max(worst, used[j] ? 0 : Math.abs(row[j]));
            }
        }
        rows = Arrays.copyOf(found, rank);
        residual = worst;
    }

    boolean isValid() {
        return residual <= SLACK;
    }

    private static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    private double[] unexplained(double[][] covariance, int variable, double[][] found, int rank) {
        double[] row = new double[sd.length];
        for (int j = 0; j < row.length; j++) {
            row[j] = covariance[variable][j] == 0 ? 0 : covariance[variable][j] / sd[variable] / sd[j];
        }
        double[] factors = new double[rank];
        Arrays.setAll(factors, k -> -found[k][variable]);
        DenseMatrices.addCombination(factors, found, 0, rank, row, row.length);
        return row;
    }

    /** Refuses what one or two entries show to be no covariance. */
    static void requireSymmetric(double[][] covariance) {
        double[] sd = new double[covariance.length];
        for (int i = 0; i < sd.length; i++) {
            Require.that(covariance[i][i] >= 0, entry(i, i), "at least 0, as it is a variance", covariance[i][i]);
            sd[i] = Math.sqrt(covariance[i][i]);
            for (int j = 0; j < i; j++) {
                if (Math.abs(covariance[i][j] - covariance[j][i]) > SLACK * sd[i] * sd[j]) {
                    throw new InvalidInputException(
                            FIELD,
                            "must be symmetric, but row " + (i + 1) + ", column " + (j + 1) + " is "
                                    + Require.text(covariance[i][j]) + " and row " + (j + 1) + ", column " + (i + 1)
                                    + " is " + Require.text(covariance[j][i]));
                }
            }
        }
    }

    private static String entry(int row, int column) {
        return FIELD + "." + (row + 1) + "." + (column + 1);
    }

    /** Where units differ widely, rounding can hide the covariance's own eigenvalue, but not the correlations'. */
    static InvalidInputException indefinite(double[][] covariance) {
        double own = smallestEigenvalue(covariance, false);
        boolean clear = own < -1e3 * DenseMatrices.UNIT_ROUNDOFF * DenseMatrices.norm(covariance);
        double named = clear ? own : smallestEigenvalue(covariance, true);
        return new InvalidInputException(
                FIELD,
                "must be positive semi-definite, but "
                        + (clear ? "its smallest eigenvalue is " : "the smallest eigenvalue of its correlations is ")
                        + Require.text(new BigDecimal(named, new MathContext(6)).doubleValue())
                        + (named > -1e-4 * (clear ? DenseMatrices.norm(covariance) : 1)
                                ? "; if it is singular, save it with all its digits"
                                : ""));
    }

    private static double smallestEigenvalue(double[][] covariance, boolean scaled) {
        int size = covariance.length;
        double[] unit = new double[size];
        Arrays.setAll(unit, i -> scaled && covariance[i][i] > 0 ? Math.max(Math.sqrt(covariance[i][i]), 1e-100) : 1);
        double[][] copy = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                copy[i][j] = (covariance[i][j] + covariance[j][i]) / 2 / (unit[i] * unit[j]);
            }
        }
        return new SymmetricSpectrum(copy, new double[size]).smallestEigenvalue();
    }
}
