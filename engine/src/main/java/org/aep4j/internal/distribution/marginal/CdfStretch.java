package org.aep4j.internal.distribution.marginal;

import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.marginal.fitted.LogOddsPiece;

/** An approximation of the cdf between two knots, with its error at each tail probability. Immutable. */
interface CdfStretch {
    /** Noise is uneven if its greatest value is this many times a usual one. Chosen; it affects only the cost. */
    double UNEVEN_NOISE = 16;

    /** Takes the errors of a stretch. */
    interface ErrorSink {
        /** Takes the smaller tail at a point, and its absolute error. */
        void accept(double tail, double error);
    }

    /** Its own value at the upper or lower end, with its error. */
    CdfSample end(boolean upper);

    /** Its errors, at enough points to bound them everywhere. */
    void errors(ErrorSink sink);

    /** Whether its samples' errors, and not its form, make up its error. */
    boolean isLimitedByNoise();

    /** Whether some samples have far more error than most, so that a split may confine it. */
    boolean hasUnevenNoise();

    /** The piece that has these log-odds at its ends, and does not fall. The sink takes that piece's errors. */
    LogOddsPiece joined(double atStart, double atEnd, ErrorSink sink);
}
