package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.Nullable;

/**
 * An adaptive rule for the mean over one {@link SmoothInterval} of an integrand with values in [0, 1]. It works by
 * reverse communication: in each round it requests nodes and the caller evaluates them, so that many rules can fill one
 * tile.
 */
interface QuadratureRule {
    /** The share of the tolerance that the rule's own error may take. Chosen; cost only. */
    double RULE_SHARE = 0.5;

    /**
     * The share of the tolerance that the inner integrals are given. With {@link #RULE_SHARE} it adds up to more than
     * 1, because most integrals end far below their tolerance. Chosen; cost only, since the errors that are reached are
     * added up.
     */
    double INNER_SHARE = 1;

    /** The relative error at which refinement stops, since it may be rounding alone. Chosen; cost only. */
    double RELATIVE_ROUNDING = 8 * Math.ulp(1.0);

    /** Appends the nodes of the next round. */
    void request(QuadratureNodes nodes);

    /** Takes in the values at the requested nodes. Returns the rule for the next round, or null if it is finished. */
    @Nullable
    QuadratureRule accumulate(QuadratureNodes nodes);

    double mean();

    /** The error estimate of the mean, the inner integrals' errors included. */
    double error();
}
