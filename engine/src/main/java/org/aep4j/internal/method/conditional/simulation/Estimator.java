package org.aep4j.internal.method.conditional.simulation;

import org.aep4j.internal.numerics.Probability;

/** A simulation that grows in rounds. */
interface Estimator {
    /** The points that it would have after another round, which aims at this error and stays within a limit if it can. */
    long plan(double wantedError, long mostPoints);

    /** Plans the round that a like sequence has planned. */
    void follow(long points);

    /** Runs the planned round. Returns false if time ran out first, and the round then counts for nothing. */
    boolean extend();

    /** With a 99% half-width. */
    Probability result();
}
