package org.aep4j.bench.race;

/**
 * The Rosenblatt transform of an exchangeable copula and its inverse, in plain scalar code for one path at a time. The
 * quantile of coordinate 0 starts a new path.
 */
interface PlainRosenblatt {
    /** The probability of at most u, given the coordinates drawn before. */
    double cdf(int coordinate, double u);

    /** The conditional quantile, which the later coordinates are then conditioned on. */
    double quantile(int coordinate, double uniform);
}
