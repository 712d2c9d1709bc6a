package org.aep4j.bench.portfolios;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The law of a portfolio's total S, and of its entries X_k given S, from a closed form or a series. */
interface ExactLaw {
    /** The relative error of a closed form, apart from the rounding of its argument. Chosen; it can hide a miss. */
    double ROUNDING = 1e-12;

    /** P[S > s] or P[S ≤ s]. */
    double tail(double s, boolean upper);

    /** The least s with P[S > s] ≤ tail, or with P[S ≤ s] ≥ tail. */
    double quantile(double tail, boolean upper);

    /** E[X_k | S = s]. */
    double[] meansAt(double s);

    /** E[X_k; S > s] or E[X_k; S ≤ s]. The law must have a mean. */
    double[] partialMeans(double s, boolean upper);

    default boolean hasMean() {
        return true;
    }

    /** The relative error of its probabilities and means. */
    default double accuracy() {
        return ROUNDING;
    }

    /** The probability that a series leaves out. */
    default double omittedMass() {
        return 0;
    }

    /** Whether this probability is on the far side of a quantile's, or equal to it by the manual's rule for ties. */
    static boolean reaches(double found, double tail, boolean upper) {
        double tie = 1e-13 * tail + (tail > 1e-9 ? Math.ulp(0.5) : 0);
        return upper ? found <= tail + tie : found >= tail - tie;
    }

    /** The y within ±230 at which a continuous tail has this probability. The upper one falls as y rises. */
    static double solve(DoubleUnaryOperator tailAt, double tail, boolean upper) {
        double reach = 230;
        DoubleUnaryOperator excess =
                y -> (upper ? -1 : 1) * Math.log(Math.max(tailAt.applyAsDouble(y), Double.MIN_NORMAL) / tail);
        double direction = excess.applyAsDouble(0) > 0 ? -1 : 1;
        double near = 0;
        double far = 0.01;
        while (direction * excess.applyAsDouble(direction * far) < 0) {
            if (far == reach) {
                return direction * reach;
            }
            near = far;
            far = Math.min(4 * far, reach);
        }
        return new BrentSolver(Math.ulp(0.5), Math.ulp(0.5), 0)
                .findRoot(excess, direction > 0 ? near : -far, direction > 0 ? far : -near);
    }
}
