/**
 * The interface to a whole distribution (a law), {@link org.aep4j.internal.method.law.AggregateDistribution}, and the
 * values that pass through it. A method may implement it, and the distribution layer reads it. It depends on no method.
 */
@NullMarked
package org.aep4j.internal.method.law;

import org.jspecify.annotations.NullMarked;
