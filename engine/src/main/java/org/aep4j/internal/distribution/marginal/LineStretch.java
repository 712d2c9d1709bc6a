package org.aep4j.internal.distribution.marginal;

import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.marginal.fitted.LogOddsPiece;
import org.aep4j.internal.model.marginal.fitted.PieceCoordinate;
import org.aep4j.internal.numerics.interpolation.Chebyshev;

/** A line between two samples. A cdf is monotone, so its rise between them bounds the error. */
record LineStretch(double from, double to, CdfSample left, CdfSample right) implements CdfStretch {
    @Override
    public CdfSample end(boolean upper) {
        return upper ? right : left;
    }

    @Override
    public void errors(ErrorSink sink) {
        errors(left, right, sink);
    }

    /** The errors of any monotone curve between two values. */
    private void errors(CdfSample start, CdfSample end, ErrorSink sink) {
        sink.accept(
                Math.min(start.smallerTail(), end.smallerTail()),
                Math.max(Math.abs(start.riseTo(right)) + right.error(), Math.abs(left.riseTo(end)) + left.error()));
    }

    @Override
    public boolean isLimitedByNoise() {
        return left.riseTo(right) <= left.error() + right.error();
    }

    @Override
    public boolean hasUnevenNoise() {
        return Math.max(left.error(), right.error()) > UNEVEN_NOISE * Math.min(left.error(), right.error());
    }

    @Override
    public LogOddsPiece joined(double atStart, double atEnd, ErrorSink sink) {
        errors(CdfSample.ofLogOdds(from, atStart, 0), CdfSample.ofLogOdds(to, atEnd, 0), sink);
        return LogOddsPiece.upTo(to, PieceCoordinate.linear(from), Chebyshev.line(atStart, atEnd));
    }
}
