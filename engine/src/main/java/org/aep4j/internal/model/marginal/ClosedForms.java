package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * The formulas that a family has, each written in {@link RunningError} arithmetic. All are optional. Where one is
 * missing, or loses its digits for some argument, {@link FamilyMoments} and {@link Density} find another way.
 *
 * <p>An argument x is finite and lies in the support. A formula is not asked for a moment that is known to be infinite.
 */
interface ClosedForms {
    ClosedForms NONE = new ClosedForms() {};

    default ValueWithError density(double x) {
        return RunningError.UNKNOWN;
    }

    default ValueWithError mean() {
        return RunningError.UNKNOWN;
    }

    default ValueWithError variance() {
        return RunningError.UNKNOWN;
    }

    /** E[(X − x)⁺], or for the lower tail E[(x − X)⁺]. */
    default ValueWithError stopLoss(double x, boolean upper) {
        return RunningError.UNKNOWN;
    }

    /** E[X; X > x], or for the lower tail E[X; X ≤ x]. The stop-loss transforms and limited mean follow from it. */
    default ValueWithError partialMean(double x, boolean upper) {
        return RunningError.UNKNOWN;
    }

    /** E[min(X, x)]. */
    default ValueWithError limitedExpectedValue(double x) {
        return RunningError.UNKNOWN;
    }
}
