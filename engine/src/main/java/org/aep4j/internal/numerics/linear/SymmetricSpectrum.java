package org.aep4j.internal.numerics.linear;

import java.util.Arrays;

/**
 * The eigenvalues of a symmetric matrix, and the coordinates of one vector along its eigenvectors. Householder's
 * reflections and the rotations of implicit QR are applied to that vector alone, so the eigenvectors, which are most of
 * a library's work, are never formed.
 */
public final class SymmetricSpectrum {
    private static final int MOST_SWEEPS_FOR_EACH = 60;

    public final double[] eigenvalues;
    public final double[] coordinates;

    /** Entry i joins i and i + 1. */
    private final double[] beside;

    /** Overwrites the matrix. */
    public SymmetricSpectrum(double[][] matrix, double[] vector) {
        int size = vector.length;
        eigenvalues = new double[size];
        beside = new double[size];
        coordinates = vector.clone();
        int exponent = Math.max(Math.getExponent(DenseMatrices.norm(matrix)), -1000);
        double unit = Math.scalb(1.0, -exponent);
        for (double[] row : matrix) {
            for (int j = 0; j < size; j++) {
                row[j] *= unit;
            }
        }
        for (int last = size - 1; last >= 0; last--) {
            eigenvalues[last] = matrix[last][last];
            if (last > 0) {
                beside[last - 1] = reflect(matrix, last);
            }
        }
        diagonalise();
        Arrays.setAll(eigenvalues, i -> eigenvalues[i] / unit);
    }

    /** Clears a row up to the entry beside the diagonal, which is returned. */
    private double reflect(double[][] matrix, int row) {
        double[] normal = matrix[row];
        double pivot = normal[row - 1];
        double rest = DenseMatrices.dot(normal, normal, row - 1);
        if (rest < 1e-60) {
            return pivot;
        }
        double length = Math.copySign(Math.sqrt(rest + pivot * pivot), pivot);
        normal[row - 1] += length;
        double factor = 1 / (length * normal[row - 1]);
        double[] image = new double[row];
        DenseMatrices.addCombination(normal, matrix, 0, row, image, row);
        double half = factor * DenseMatrices.dot(image, normal, row) / 2;
        double along = factor * DenseMatrices.dot(coordinates, normal, row);
        for (int i = 0; i < row; i++) {
            image[i] = factor * (image[i] - half * normal[i]);
            coordinates[i] -= along * normal[i];
        }
        for (int i = 0; i < row; i++) {
            DenseMatrices.addScaled(-normal[i], image, -image[i], normal, matrix[i], row);
        }
        return -length;
    }

    private void diagonalise() {
        int sweeps = 0;
        for (int last = eigenvalues.length - 1; last > 0; ) {
            int first = last;
            while (first > 0 && !isNegligible(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (++sweeps > MOST_SWEEPS_FOR_EACH * eigenvalues.length) {
                throw new ArithmeticException("the eigenvalues do not converge");
            } else {
                sweep(first, last);
            }
        }
    }

    /** The matrix has a norm of about 1, and its entries are no better known than this. */
    private boolean isNegligible(int i) {
        double size = Math.abs(eigenvalues[i]) + Math.abs(eigenvalues[i + 1]);
        if (Math.abs(beside[i]) <= DenseMatrices.EPSILON * Math.max(size / 2, 1e-3)) {
            beside[i] = 0;
        }
        return beside[i] == 0;
    }

    /** One QR step with Wilkinson's shift, as a bulge chased down the band. */
    private void sweep(int first, int last) {
        double gap = (eigenvalues[last - 1] - eigenvalues[last]) / 2;
        double squared = beside[last - 1] * beside[last - 1];
        double shift = eigenvalues[last] - squared / (gap + Math.copySign(Math.sqrt(gap * gap + squared), gap));
        double lead = eigenvalues[first] - shift;
        double bulge = beside[first];
        for (int k = first; k < last; k++) {
            double radius = Math.sqrt(lead * lead + bulge * bulge);
            if (radius < 1e-140) {
                return;
            }
            double cos = lead / radius;
            double sin = bulge / radius;
            if (k > first) {
                beside[k - 1] = radius;
            }
            double mixed = sin * (eigenvalues[k + 1] - eigenvalues[k]) + 2 * cos * beside[k];
            eigenvalues[k] += sin * mixed;
            eigenvalues[k + 1] -= sin * mixed;
            beside[k] = cos * mixed - beside[k];
            lead = beside[k];
            bulge = sin * beside[k + 1];
            beside[k + 1] *= cos;
            double upper = coordinates[k];
            coordinates[k] = cos * upper + sin * coordinates[k + 1];
            coordinates[k + 1] = cos * coordinates[k + 1] - sin * upper;
        }
    }
}
