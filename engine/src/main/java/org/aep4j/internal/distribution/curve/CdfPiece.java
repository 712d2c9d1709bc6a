package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.numerics.ValueWithError;

/** An interpolant of the cdf between two samples. Its log-odds never fall, not even by a rounding. Immutable. */
interface CdfPiece {
    CdfSample left();

    CdfSample right();

    /** The interpolated log(F/(1 − F)), at an x strictly between the ends. */
    double logOdds(double x);

    /** The absolute error of a value that was read from this piece. */
    double error(CdfSample value);

    /** dF/dx at such a value. */
    double density(CdfSample value);

    /** The integral over the piece of 1 − F if {@code upper}, and otherwise of F. */
    ValueWithError integral(boolean upper);
}
