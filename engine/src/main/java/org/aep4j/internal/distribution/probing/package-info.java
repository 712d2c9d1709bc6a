/**
 * A whole distribution from a method that gives only the cdf at single thresholds: quantiles by a root search, and
 * stop-loss integrals by fitting and integrating the tail. It depends on the curve fit and on the envelope.
 */
@NullMarked
package org.aep4j.internal.distribution.probing;

import org.jspecify.annotations.NullMarked;
