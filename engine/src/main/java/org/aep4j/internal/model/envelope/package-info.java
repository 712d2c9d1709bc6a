/**
 * What a model shows of its distribution before any method runs: its support, bounds on its quantiles, and the
 * breakpoints of its cdf. It depends on the other parts of a model.
 */
@NullMarked
package org.aep4j.internal.model.envelope;

import org.jspecify.annotations.NullMarked;
