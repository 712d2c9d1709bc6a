package org.aep4j.internal.model.quadratic;

import org.apache.commons.numbers.core.DD;

/**
 * One independent summand: weight·χ²(df) + linear·Z, where Z is the first of the normals that are squared. That is a
 * weighted non-central chi-square less its {@code shift}, written so that a tiny weight divides nothing. With a weight of
 * 0 it is a normal variable.
 *
 * @param shift linear²/(4·weight), or weight·noncentrality
 * @param weightNoise how far rounding may have moved the weight
 * @param linearNoise the same for the linear coefficient
 */
public record ChiSquareTerm(double weight, double df, double linear, DD shift, double weightNoise, double linearNoise) {
    /** Beside a linear part this many times larger, a weight changes no bit of any probability. */
    private static final double OVERWHELMING = 1e50;

    static ChiSquareTerm of(double weight, double linear, double weightNoise, double linearNoise) {
        double size = Math.abs(linear);
        if (weight == 0 || size > OVERWHELMING * Math.abs(weight)) {
            return normal(size, 1, weightNoise, linearNoise);
        }
        DD shift = DD.fromQuotient(size, 4 * weight).multiply(size);
        return new ChiSquareTerm(weight, 1, size, shift, weightNoise, linearNoise);
    }

    /** The sum of this many directions that have no weight. */
    static ChiSquareTerm normal(double sd, double directions, double weightNoise, double linearNoise) {
        return new ChiSquareTerm(0, directions, sd, DD.ZERO, weightNoise, linearNoise);
    }

    ChiSquareTerm scaled(int exponent) {
        return new ChiSquareTerm(
                Math.scalb(weight, exponent),
                df,
                Math.scalb(linear, exponent),
                shift.scalb(exponent),
                Math.scalb(weightNoise, exponent),
                Math.scalb(linearNoise, exponent));
    }

    /** The square root of the noncentrality. */
    public double distance() {
        return weight == 0 ? 0 : linear / Math.abs(2 * weight);
    }

    /** The standard deviation. */
    public double spread() {
        return StrictMath.hypot(weight * Math.sqrt(2 * df), linear);
    }
}
