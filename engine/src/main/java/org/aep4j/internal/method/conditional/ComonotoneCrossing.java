package org.aep4j.internal.method.conditional;

import java.util.List;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * The u at which f(Q_1(u), …, Q_d(u)) crosses the threshold, as a logit, for the marginal quantile functions Q_i. For a
 * monotone f it is P[f(X) ≤ s] if the risks were comonotone. It is cheap to find, and tells roughly which tail the
 * threshold is in, how far out, and how large the risks are there. For one thread.
 */
final class ComonotoneCrossing {
    /** The greatest |logit| that is searched: a tail of 5e-270, about the least that quadrature resolves. */
    private static final double SEARCH_LIMIT = 620;

    /**
     * With {@link #STEP_INCREMENT}, how |logit| grows from 1 until the crossing is bracketed. Chosen. For a sum that
     * bracket is final, and affects the order of the risks and the rounding radius.
     */
    private static final double STEP_FACTOR = 1.5;

    private static final double STEP_INCREMENT = 0.5;

    private final PointEvaluator point;
    private final List<OrientedMarginal> risks;

    /** With {@link #logitAbove}, the ends of the bracket. Here the aggregate is at most the threshold. */
    final double logitBelow;

    final double logitAbove;

    /**
     * @param precise whether to narrow the bracket to a root
     */
    ComonotoneCrossing(PointEvaluator point, List<OrientedMarginal> risks, double threshold, boolean precise) {
        this.point = point;
        this.risks = risks;
        boolean upward = point.setQuantile(risks, 0).value() <= threshold;
        double near = 0;
        double far = upward ? 1 : -1;
        while (Math.abs(near) < SEARCH_LIMIT && (point.setQuantile(risks, far).value() <= threshold) == upward) {
            near = far;
            far = Math.copySign(Math.min(STEP_FACTOR * Math.abs(far) + STEP_INCREMENT, SEARCH_LIMIT), far);
        }
        BatchRootFinder rootFinder = new BatchRootFinder(1);
        rootFinder.bracket(0, Math.min(near, far), Math.max(near, far));
        if (precise) {
            rootFinder.solve(
                    (x, lanes, count) -> x[0] = point.setQuantile(risks, x[0]).value() - threshold, 1, true);
        }
        logitBelow = rootFinder.low[0];
        logitAbove = precise && rootFinder.atLow[0] == 0 ? logitBelow : rootFinder.high[0];
    }

    double logit() {
        return 0.5 * (logitBelow + logitAbove);
    }

    /** Whether there is a crossing within the range that is searched. */
    boolean exists() {
        return Math.abs(logit()) < SEARCH_LIMIT;
    }

    /** The change of the aggregate as all risks move from their quantiles at logit(u) − 1 to those at logit(u) + 1. */
    double localScale() {
        return point.setQuantile(risks, logit() + 1).value()
                - point.setQuantile(risks, logit() - 1).value();
    }
}
