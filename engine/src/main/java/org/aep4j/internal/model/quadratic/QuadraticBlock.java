package org.aep4j.internal.model.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.numerics.linear.DenseMatrices;
import org.aep4j.internal.numerics.linear.PivotedCholesky;
import org.aep4j.internal.numerics.linear.SymmetricSpectrum;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * The reduction of one diagonal block: variables that neither the covariance nor the matrix M links to any others. With
 * x = mean + Lz, their part of the polynomial is centre + g′Lz + z′L′MLz, where g is the gradient at the mean. The
 * eigenvalues of L′ML are the terms' weights, and the coordinates of L′g along its eigenvectors are their linear
 * coefficients.
 *
 * <p>The multiples of the unit roundoff here are allowances for the roundings in each formula, and enter the stated
 * error.
 */
final class QuadraticBlock {
    /**
     * A normal term of more than this many times the linear tolerance is kept even if rounding may explain it, since
     * dropping it would cost digits. Chosen, not fitted; what is dropped enters the stated error.
     */
    private static final double LARGEST_SPURIOUS_RATIO = 100;

    /**
     * The least binary exponent of the largest entry of M times its two standard deviations: a little above that of the
     * subnormals, −1022.
     */
    private static final int LEAST_EXPONENT = -1010;

    /** A floor on the exponent by which linear coefficients are normalised, so that their products stay finite. */
    private static final int LEAST_SCALING_EXPONENT = -600;

    final List<ChiSquareTerm> terms = new ArrayList<>();

    /** The block's value at the mean. */
    DD centre = DD.ZERO;

    /** The sum of the magnitudes of the centre's summands, which its rounding scales with. */
    double centreMagnitude;

    /** The centre less the terms' shifts, if it is known without them. */
    @Nullable
    DD vertex;

    private final double[][] matrix;
    private final PivotedCholesky cholesky;

    /** Reduces the block. The matrix must be symmetric, and is overwritten. */
    QuadraticBlock(double[] mean, double[][] covariance, PivotedCholesky cholesky, double[][] matrix, double[] linear) {
        this.matrix = matrix;
        this.cholesky = cholesky;
        int size = mean.length;
        double[] gradient = new double[size];
        boolean centred = Arrays.stream(mean).allMatch(entry -> entry == 0);
        for (int i = 0; i < size; i++) {
            // Row i of M·mean, as a double-double: a book's value and deltas are often small differences of large
            // positions.
            DD product = DD.ZERO;
            double productMagnitude = 0;
            for (int j = 0; j < size && !centred; j++) {
                product = product.add(DD.ofProduct(matrix[i][j], mean[j]));
                productMagnitude += Math.abs(matrix[i][j] * mean[j]);
            }
            gradient[i] = product.multiply(2).add(linear[i]).doubleValue() * cholesky.sd(i);
            centre = centre.add(product.add(linear[i]).multiply(mean[i]));
            centreMagnitude += (productMagnitude + Math.abs(linear[i])) * Math.abs(mean[i]);
        }
        boolean vertexAtOrigin =
                Arrays.stream(linear).allMatch(entry -> entry == 0) && (centred || cholesky.rank() == size);
        requireInRange();
        if (cholesky.rank() == 0) {
            vertex = centre;
        } else if (DenseMatrices.norm(matrix) == 0) {
            addLinear(covariance, linear);
        } else if (size == 1) {
            addSingle(gradient[0], linear[0]);
        } else {
            addSpectrum(gradient, vertexAtOrigin);
        }
    }

    /** The case M = 0: one normal term of variance b′Σb, summed as a double-double so that a hedge costs no digits. */
    private void addLinear(double[][] covariance, double[] linear) {
        double gross = DenseMatrices.norm(IntStream.range(0, linear.length)
                .mapToDouble(i -> linear[i] * cholesky.sd(i))
                .toArray());
        double scale = Math.scalb(1.0, -Math.max(Math.getExponent(gross), LEAST_SCALING_EXPONENT));
        DD variance = DD.ZERO;
        for (int i = 0; i < linear.length; i++) {
            for (int j = 0; j < linear.length && cholesky.sd(i) > 0; j++) {
                variance = variance.add(DD.ofProduct(linear[i] * scale, covariance[i][j])
                        .multiply(cholesky.sd(j) > 0 ? linear[j] * scale : 0));
            }
        }
        double sd = Math.sqrt(Math.max(variance.doubleValue(), 0)) / scale;
        double error = 2 * DenseMatrices.UNIT_ROUNDOFF * sd
                + cancellation(
                        8.0 * linear.length * DenseMatrices.UNIT_ROUNDOFF * DenseMatrices.UNIT_ROUNDOFF, gross, sd);
        terms.add(ChiSquareTerm.normal(sd, 1, 0, error));
        vertex = centre;
    }

    /** Refuses a quadratic part that would underflow, and so be dropped silently. */
    private void requireInRange() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                if (matrix[i][j] != 0 && cholesky.sd(i) > 0 && cholesky.sd(j) > 0) {
                    largest = Math.max(
                            largest,
                            Math.getExponent(matrix[i][j])
                                    + Math.getExponent(cholesky.sd(i))
                                    + Math.getExponent(cholesky.sd(j)));
                }
            }
        }
        if (largest < LEAST_EXPONENT && largest > Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException(
                    "quadratic", "times the covariance is below the range of a double; change the unit");
        }
    }

    /** The case of one variable. */
    private void addSingle(double gradient, double linear) {
        double weight = matrix[0][0] * cholesky.sd(0) * cholesky.sd(0);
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

    /**
     * The general case.
     *
     * @param gradient the gradient at the mean, times each variable's standard deviation
     * @param vertexAtOrigin whether the block has no linear part and x = 0 is in the support, so that its vertex is 0
     */
    private void addSpectrum(double[] gradient, boolean vertexAtOrigin) {
        int size = gradient.length;
        int rank = cholesky.rank();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] *= cholesky.sd(i) * cholesky.sd(j);
            }
        }
        double[][] halfReduced = new double[rank][size];
        double[] reducedGradient = new double[rank];
        for (int k = 0; k < rank; k++) {
            DenseMatrices.addCombination(cholesky.rows()[k], matrix, 0, size, halfReduced[k], size);
            reducedGradient[k] = DenseMatrices.dot(cholesky.rows()[k], gradient, size);
        }
        double[][] reduced =
                DenseMatrices.symmetricProduct(cholesky.rows(), DenseMatrices.transposed(halfReduced, size));
        double reducedNorm = DenseMatrices.norm(reduced);
        double relativeError = 4 * DenseMatrices.UNIT_ROUNDOFF + cholesky.residual();
        double weightTolerance = relativeError * (DenseMatrices.norm(matrix) + reducedNorm);
        double weightError =
                weightTolerance + cancellation(relativeError, DenseMatrices.norm(halfReduced), reducedNorm);
        double reducedGradientNorm = DenseMatrices.norm(reducedGradient);
        double linearTolerance = relativeError * (DenseMatrices.norm(gradient) + reducedGradientNorm);
        double linearError =
                linearTolerance + cancellation(relativeError / 2, DenseMatrices.norm(gradient), reducedGradientNorm);

        SymmetricSpectrum spectrum = new SymmetricSpectrum(reduced, reducedGradient);
        double[] nullSpaceCoordinates = new double[rank];
        double nullSpaceError = 0;
        for (int k = 0; k < rank; k++) {
            if (Math.abs(spectrum.eigenvalue(k)) > weightTolerance) {
                ChiSquareTerm term =
                        ChiSquareTerm.of(spectrum.eigenvalue(k), spectrum.coordinate(k), weightError, linearError);
                terms.add(term);
                nullSpaceError = StrictMath.hypot(nullSpaceError, 2 * weightTolerance * term.sqrtNoncentrality());
            } else {
                nullSpaceCoordinates[k] = spectrum.coordinate(k);
            }
        }
        // Rounding rotates the null space a little, which gives it some of the other eigenvectors' linear coefficients.
        // A normal term that this explains is dropped.
        double sd = DenseMatrices.norm(nullSpaceCoordinates);
        boolean spurious = sd <= linearTolerance + Math.min(nullSpaceError, LARGEST_SPURIOUS_RATIO * linearTolerance);
        if (terms.size() < rank) {
            terms.add(ChiSquareTerm.normal(
                    spurious ? 0 : sd, rank - terms.size(), weightError, linearError + (spurious ? sd : 0)));
        }
        vertex = vertexAtOrigin && spurious ? DD.ZERO : null;
    }

    /**
     * How far a relative change in the covariance moves a net magnitude that is small because its gross parts hedge
     * each other: change·gross²/net, and at most √change·gross.
     */
    private static double cancellation(double change, double gross, double net) {
        return gross == 0 ? 0 : Math.min(change * gross * (gross / net), Math.sqrt(change) * gross);
    }
}
