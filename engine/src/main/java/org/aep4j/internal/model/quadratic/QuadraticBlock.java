package org.aep4j.internal.model.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.numerics.linear.DenseMatrices;
import org.aep4j.internal.numerics.linear.SymmetricSpectrum;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Variables that neither the covariance nor the matrix links to any others, and their part of the polynomial. */
final class QuadraticBlock {
    /** A slope of more roundings than this is kept even if it may be a leak, since dropping it would cost digits. */
    private static final double MOST_LEAK = 100;

    private static final int LEAST_EXPONENT = -1010;

    final List<ChiSquareTerm> terms = new ArrayList<>();

    /** The value at the mean, and the sum of the sizes of its parts. */
    DD centre = DD.ZERO;

    double centreSize;

    /** The centre less the terms' shifts, if it is known without them. */
    @Nullable
    DD vertex;

    private final double[][] matrix;
    private final PivotedCholesky root;

    /** The matrix is symmetric. */
    QuadraticBlock(double[] mean, double[][] covariance, PivotedCholesky root, double[][] matrix, double[] linear) {
        this.matrix = matrix;
        this.root = root;
        int size = mean.length;
        double[] gradient = new double[size];
        boolean centred = Arrays.stream(mean).allMatch(entry -> entry == 0);
        for (int i = 0; i < size; i++) {
            // In two doubles, since a book's value and deltas are often small differences of large positions.
            DD half = DD.ZERO;
            double halfSize = 0;
            for (int j = 0; j < size && !centred; j++) {
                half = half.add(DD.ofProduct(matrix[i][j], mean[j]));
                halfSize += Math.abs(matrix[i][j] * mean[j]);
            }
            gradient[i] = half.multiply(2).add(linear[i]).doubleValue() * root.sd[i];
            centre = centre.add(half.add(linear[i]).multiply(mean[i]));
            centreSize += (halfSize + Math.abs(linear[i])) * Math.abs(mean[i]);
        }
        boolean throughOrigin =
                Arrays.stream(linear).allMatch(entry -> entry == 0) && (centred || root.rows.length == size);
        requireInRange();
        if (root.rows.length == 0) {
            vertex = centre;
        } else if (DenseMatrices.norm(matrix) == 0) {
            addLinear(covariance, linear);
        } else if (size == 1) {
            addSingle(gradient[0], linear[0]);
        } else {
            addSpectrum(gradient, throughOrigin);
        }
    }

    /** In two doubles, so that a hedge costs no digits. */
    private void addLinear(double[][] covariance, double[] linear) {
        double gross = DenseMatrices.norm(IntStream.range(0, linear.length)
                .mapToDouble(i -> linear[i] * root.sd[i])
                .toArray());
        double unit = Math.scalb(1.0, -Math.max(Math.getExponent(gross), -600));
        DD variance = DD.ZERO;
        for (int i = 0; i < linear.length; i++) {
            for (int j = 0; j < linear.length && root.sd[i] > 0; j++) {
                variance = variance.add(DD.ofProduct(linear[i] * unit, covariance[i][j])
                        .multiply(root.sd[j] > 0 ? linear[j] * unit : 0));
            }
        }
        double sd = Math.sqrt(Math.max(variance.doubleValue(), 0)) / unit;
        double noise = 2 * DenseMatrices.UNIT_ROUNDOFF * sd
                + cancellation(
                        8.0 * linear.length * DenseMatrices.UNIT_ROUNDOFF * DenseMatrices.UNIT_ROUNDOFF, gross, sd);
        terms.add(ChiSquareTerm.normal(sd, 1, 0, noise));
        vertex = centre;
    }

    /** Underflow would drop the squares without a word. */
    private void requireInRange() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                if (matrix[i][j] != 0 && root.sd[i] > 0 && root.sd[j] > 0) {
                    largest = Math.max(
                            largest,
                            Math.getExponent(matrix[i][j])
                                    + Math.getExponent(root.sd[i])
                                    + Math.getExponent(root.sd[j]));
                }
            }
        }
        if (largest < LEAST_EXPONENT && largest > Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException(
                    "quadratic", "times the covariance is below the range of a double; change the unit");
        }
    }

    private void addSingle(double gradient, double linear) {
        double weight = matrix[0][0] * root.sd[0] * root.sd[0];
        ChiSquareTerm term = ChiSquareTerm.of(
                weight,
                gradient,
                4 * DenseMatrices.UNIT_ROUNDOFF * Math.abs(weight),
                3 * DenseMatrices.UNIT_ROUNDOFF * Math.abs(gradient));
        terms.add(term);
        vertex = term.weight() == 0
                ? centre
                : DD.fromQuotient(-linear, 4 * matrix[0][0]).multiply(linear);
    }

    private void addSpectrum(double[] gradient, boolean throughOrigin) {
        int size = gradient.length;
        int rank = root.rows.length;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] *= root.sd[i] * root.sd[j];
            }
        }
        double[][] half = new double[rank][size];
        double[] slopes = new double[rank];
        for (int k = 0; k < rank; k++) {
            DenseMatrices.addCombination(root.rows[k], matrix, 0, size, half[k], size);
            slopes[k] = DenseMatrices.dot(root.rows[k], gradient, size);
        }
        double[][] reduced = DenseMatrices.symmetricProduct(root.rows, DenseMatrices.transposed(half, size));
        double reducedSize = DenseMatrices.norm(reduced);
        double unitNoise = 4 * DenseMatrices.UNIT_ROUNDOFF + root.residual;
        double zero = unitNoise * (DenseMatrices.norm(matrix) + reducedSize);
        double weightNoise = zero + cancellation(unitNoise, DenseMatrices.norm(half), reducedSize);
        double slopeSize = DenseMatrices.norm(slopes);
        double linearZero = unitNoise * (DenseMatrices.norm(gradient) + slopeSize);
        double linearNoise = linearZero + cancellation(unitNoise / 2, DenseMatrices.norm(gradient), slopeSize);

        SymmetricSpectrum spectrum = new SymmetricSpectrum(reduced, slopes);
        double[] unweighted = new double[rank];
        double leak = 0;
        for (int k = 0; k < rank; k++) {
            if (Math.abs(spectrum.eigenvalue(k)) > zero) {
                ChiSquareTerm term =
                        ChiSquareTerm.of(spectrum.eigenvalue(k), spectrum.coordinate(k), weightNoise, linearNoise);
                terms.add(term);
                leak = StrictMath.hypot(leak, 2 * zero * term.distance());
            } else {
                unweighted[k] = spectrum.coordinate(k);
            }
        }
        // Rounding turns the null space a little, and so leaks the other directions' slopes into it.
        double sd = DenseMatrices.norm(unweighted);
        boolean spurious = sd <= linearZero + Math.min(leak, MOST_LEAK * linearZero);
        if (terms.size() < rank) {
            terms.add(ChiSquareTerm.normal(
                    spurious ? 0 : sd, rank - terms.size(), weightNoise, linearNoise + (spurious ? sd : 0)));
        }
        vertex = throughOrigin && spurious ? DD.ZERO : null;
    }

    /** What a relative change in the covariance does to a size that is small because its parts hedge each other. */
    private static double cancellation(double change, double parts, double size) {
        return parts == 0 ? 0 : Math.min(change * parts * (parts / size), Math.sqrt(change) * parts);
    }
}
