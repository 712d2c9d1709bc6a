package org.aep4j.internal.numerics.linear;

import java.util.Arrays;

/**
 * Dense linear algebra as sums of scaled rows. Unlike dot products, those loops are vectorised by the compiler and still
 * round alike everywhere.
 */
public final class DenseMatrices {
    public static final double EPSILON = 0x1p-53;

    private DenseMatrices() {}

    /** Adds Σ factors[k]·rows[k], for k in [from, to), to the first entries of the sum. */
    public static void addCombination(double[] factors, double[][] rows, int from, int to, double[] sum, int length) {
        int k = from;
        for (; k + 2 <= to; k += 2) {
            addScaled(factors[k], rows[k], factors[k + 1], rows[k + 1], sum, length);
        }
        if (k < to) {
            addScaled(factors[k], rows[k], 0, rows[k], sum, length);
        }
    }

    public static void addScaled(double a, double[] x, double b, double[] y, double[] sum, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    public static double dot(double[] x, double[] y, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** The Euclidean norm, without overflow or underflow. */
    public static double norm(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        double unit = Math.scalb(1.0, -Math.max(Math.getExponent(largest), -1000));
        double sum = 0;
        for (double entry : x) {
            sum += (entry * unit) * (entry * unit);
        }
        return Math.sqrt(sum) / unit;
    }

    public static double norm(double[][] matrix) {
        return norm(Arrays.stream(matrix).mapToDouble(DenseMatrices::norm).toArray());
    }

    public static double[][] transposed(double[][] matrix, int columns) {
        double[][] result = new double[columns][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < columns; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }
}
