/**
 * Marginal distributions: one file for each family, and the generic routes from a cdf to quantiles, densities, moments
 * and atoms. {@link org.aep4j.internal.model.marginal.TileMarginal} is the entry. A "folded" value here is a
 * {@link org.aep4j.internal.numerics.kernel.FoldedProbability}. Depends on check, execution, numerics and recipe.
 */
@NullMarked
package org.aep4j.internal.model.marginal;

import org.jspecify.annotations.NullMarked;
