/**
 * The Gaussian and t copulas: the correlation matrix, the cdf of up to three risks, the Rosenblatt transforms and the
 * common factor. Depends on the copula interfaces, the numerics and the gamma quantile of the marginals.
 */
@NullMarked
package org.aep4j.internal.model.copula.elliptical;

import org.jspecify.annotations.NullMarked;
