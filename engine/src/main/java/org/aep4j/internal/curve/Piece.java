package org.aep4j.internal.curve;

/** The cdf between two samples. Its log-odds never fall, to the last bit. Immutable. */
interface Piece {
    Sample left();

    Sample right();

    /** For an x strictly between the ends. */
    double logOdds(double x);

    /** The error of the value that was read. */
    double error(Sample value);

    double density(Sample value);

    /** The integral of one tail over the piece. */
    Figure integral(boolean above);
}
