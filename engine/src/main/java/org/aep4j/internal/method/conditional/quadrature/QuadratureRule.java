package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.Nullable;

/** The mean of an integrand from 0 to 1 over one {@link SmoothInterval}, found in rounds. */
interface QuadratureRule {
    /** The share of a tolerance that a rule may spend itself. */
    double OWN_SHARE = 0.5;
    /** The share that it offers the inner integrals. Most come out far below what they are offered. */
    double INNER_SHARE = 1;
    /** An error below this share of a value may be rounding alone. */
    double ROUNDING = 8 * Math.ulp(1.0);

    void request(QuadratureNodes nodes);

    /** Reads the answers to its request, and returns the rule for the next round, if one is needed. */
    @Nullable
    QuadratureRule absorb(QuadratureNodes nodes);

    double mean();

    /** With that of the inner integrals. */
    double error();
}
