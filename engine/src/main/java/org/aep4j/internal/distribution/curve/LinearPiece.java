package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * A straight line between two samples. A cdf is monotone, so the truth lies between them whatever happens there.
 *
 * @param step whether all the rise is put at the right end, as an atom
 */
record LinearPiece(CdfSample left, CdfSample right, boolean step) implements CdfPiece {
    private double share(double x) {
        return step ? 0 : (x - left.x()) / (right.x() - left.x());
    }

    private double rise() {
        return Math.max(left.riseTo(right), 0);
    }

    @Override
    public double logOdds(double x) {
        double risen = share(x) * rise();
        return StrictMath.log(left.cdf() + risen)
                - StrictMath.log(step ? left.survival() : right.survival() + (1 - share(x)) * rise());
    }

    @Override
    public double error(CdfSample value) {
        double share = share(value.x());
        return Math.max(share, 1 - share) * Math.abs(left.riseTo(right)) + Math.max(left.error(), right.error());
    }

    @Override
    public double density(CdfSample value) {
        return step ? 0 : rise() / (right.x() - left.x());
    }

    @Override
    public ValueWithError integral(boolean above) {
        double width = right.x() - left.x();
        return new ValueWithError(
                width * (left.tail(above) + right.tail(above)) / 2,
                width * (rise() / 2 + Math.max(left.error(), right.error())));
    }
}
