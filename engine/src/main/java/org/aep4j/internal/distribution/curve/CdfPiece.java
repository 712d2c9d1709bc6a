package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.numerics.ValueWithError;

/** The cdf between two samples. Its log-odds never fall, to the last bit. Immutable. */
interface CdfPiece {
    CdfSample left();

    CdfSample right();

    /** For an x strictly between the ends. */
    double logOdds(double x);

    /** The error of the value that was read. */
    double error(CdfSample value);

    double density(CdfSample value);

    /** The integral of one tail over the piece. */
    ValueWithError integral(boolean above);
}
