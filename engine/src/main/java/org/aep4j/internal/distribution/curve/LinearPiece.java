package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Linear interpolation between two samples. A cdf is monotone, so its rise between them bounds the error.
 *
 * @param jump whether the interval is so narrow that the cdf puts all its rise at the right end, as an atom
 */
record LinearPiece(CdfSample left, CdfSample right, boolean jump) implements CdfPiece {
    /** The fraction of the rise that lies at or below x. */
    private double share(double x) {
        return jump ? 0 : (x - left.x()) / (right.x() - left.x());
    }

    private double rise() {
        return Math.max(left.riseTo(right), 0);
    }

    @Override
    public double logOdds(double x) {
        double risen = share(x) * rise();
        return StrictMath.log(left.cdf() + risen)
                - StrictMath.log(jump ? left.survival() : right.survival() + (1 - share(x)) * rise());
    }

    @Override
    public double error(CdfSample value) {
        double share = share(value.x());
        return Math.max(share, 1 - share) * Math.abs(left.riseTo(right)) + Math.max(left.error(), right.error());
    }

    @Override
    public double density(CdfSample value) {
        return jump ? 0 : rise() / (right.x() - left.x());
    }

    @Override
    public ValueWithError integral(boolean upper) {
        double width = right.x() - left.x();
        return new ValueWithError(
                width * (left.tail(upper) + right.tail(upper)) / 2,
                width * (rise() / 2 + Math.max(left.error(), right.error())));
    }
}
