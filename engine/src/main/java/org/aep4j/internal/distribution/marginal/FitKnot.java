package org.aep4j.internal.distribution.marginal;

import org.aep4j.internal.method.law.CdfSample;

/**
 * A point at which two stretches of a fit meet.
 *
 * @param before the cdf just below it, which is another sample only if it may be an atom
 * @param singular whether the cdf may jump or have a kink there
 */
record FitKnot(double x, CdfSample before, CdfSample at, boolean singular) {
    boolean mayBeAtom() {
        return before.x() < x;
    }
}
