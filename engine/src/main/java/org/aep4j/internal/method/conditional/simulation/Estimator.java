package org.aep4j.internal.method.conditional.simulation;

import org.aep4j.internal.numerics.Probability;

/** An estimator of an {@link Integrand}'s mean, whose sample grows in rounds. */
interface Estimator {
    /**
     * Plans the next round, and returns the total number of points after it. It aims at the wanted error and stays
     * within the limit if it can. {@link Long#MAX_VALUE} means that there are no more points.
     */
    long plan(double wantedError, long mostPoints);

    /** Plans the round for which an estimator of the same kind has returned this total. */
    void planExactly(long points);

    /** Runs the planned round. Returns false if time ran out first, and the round then counts for nothing. */
    boolean runRound();

    /** The estimate. Its error is the half-width of a 99% confidence interval. */
    Probability result();
}
