package org.aep4j.bench.race;

/** An exchangeable copula's coordinates in turn, one path at a time. Drawing coordinate 0 starts a new path. */
interface PlainChain {
    /** The probability of at most u, given the coordinates drawn before. */
    double cdf(int coordinate, double u);

    /** The conditional quantile, which the later coordinates are then conditioned on. */
    double draw(int coordinate, double level);
}
