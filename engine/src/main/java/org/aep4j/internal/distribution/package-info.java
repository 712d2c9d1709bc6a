/**
 * The distribution layer: curves, sweeps and risk figures, with one entry class for each. They read an {@link
 * org.aep4j.internal.method.law.AggregateDistribution}, and depend on the dispatcher but on the package of no method.
 */
@NullMarked
package org.aep4j.internal.distribution;

import org.jspecify.annotations.NullMarked;
