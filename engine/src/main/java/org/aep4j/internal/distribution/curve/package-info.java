/** A whole distribution function, fitted to a tolerance from the probabilities at a few thresholds. */
@NullMarked
package org.aep4j.internal.distribution.curve;

import org.jspecify.annotations.NullMarked;
