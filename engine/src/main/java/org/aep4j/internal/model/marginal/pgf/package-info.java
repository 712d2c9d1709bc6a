/**
 * Probability generating functions of counts, at real and complex arguments and under exponential tilting. {@link
 * org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction} is the entry. Depends on execution and numerics.
 */
@NullMarked
package org.aep4j.internal.model.marginal.pgf;

import org.jspecify.annotations.NullMarked;
