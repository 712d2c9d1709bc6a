/**
 * A monotone, piecewise interpolant of a cdf, fitted to a tolerance. It takes its samples through the interface to a
 * whole distribution alone.
 */
@NullMarked
package org.aep4j.internal.distribution.curve;

import org.jspecify.annotations.NullMarked;
