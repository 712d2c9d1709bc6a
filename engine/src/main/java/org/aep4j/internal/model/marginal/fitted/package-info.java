/**
 * A cdf as piecewise polynomials of its log-odds, with jumps: the form in which a computed marginal is kept. {@link
 * org.aep4j.internal.model.marginal.fitted.LogOddsCurve} is the entry. Depends on numerics.
 */
@NullMarked
package org.aep4j.internal.model.marginal.fitted;

import org.jspecify.annotations.NullMarked;
