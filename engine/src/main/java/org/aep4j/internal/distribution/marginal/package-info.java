/**
 * Fits the law of a computed marginal to the probabilities of its inner model: a curve with jumps, or a table on a
 * lattice, with one error for all of it. Depends on model, on method.law and on the curves' coordinate.
 */
@NullMarked
package org.aep4j.internal.distribution.marginal;

import org.jspecify.annotations.NullMarked;
