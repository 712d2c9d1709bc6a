package org.aep4j.internal.model.quadratic;

import org.apache.commons.numbers.core.DD;

/**
 * One independent summand: λ·χ²(df) + d·Z, where Z is the first of the normals that are squared. Completing the square
 * makes it λ times a non-central chi-square, less the {@code shift}; it is kept in this form so that a tiny λ divides
 * nothing. With λ = 0 it is a normal variable.
 *
 * @param weight λ
 * @param linear d, which is not negative
 * @param shift d²/(4λ), which is λ times the noncentrality
 * @param weightError how far rounding in the reduction may have moved λ
 * @param linearError the same for d
 */
public record ChiSquareTerm(double weight, double df, double linear, DD shift, double weightError, double linearError) {
    /**
     * The ratio d/|λ| above which λ is dropped, as it changes no bit of any probability. Chosen, with a wide margin.
     */
    private static final double NORMAL_RATIO = 1e50;

    /** A term with one degree of freedom. */
    static ChiSquareTerm of(double weight, double linear, double weightError, double linearError) {
        double magnitude = Math.abs(linear);
        if (weight == 0 || magnitude > NORMAL_RATIO * Math.abs(weight)) {
            return normal(magnitude, 1, weightError, linearError);
        }
        DD shift = DD.fromQuotient(magnitude, 4 * weight).multiply(magnitude);
        return new ChiSquareTerm(weight, 1, magnitude, shift, weightError, linearError);
    }

    /** A normal term, which is the sum over this many eigenvectors whose eigenvalue is 0. */
    static ChiSquareTerm normal(double sd, double directions, double weightError, double linearError) {
        return new ChiSquareTerm(0, directions, sd, DD.ZERO, weightError, linearError);
    }

    /** This term times 2^exponent. */
    ChiSquareTerm scaled(int exponent) {
        return new ChiSquareTerm(
                Math.scalb(weight, exponent),
                df,
                Math.scalb(linear, exponent),
                shift.scalb(exponent),
                Math.scalb(weightError, exponent),
                Math.scalb(linearError, exponent));
    }

    /** The square root of the noncentrality. */
    public double sqrtNoncentrality() {
        return weight == 0 ? 0 : linear / Math.abs(2 * weight);
    }

    /** The standard deviation. */
    public double sd() {
        return StrictMath.hypot(weight * Math.sqrt(2 * df), linear);
    }
}
