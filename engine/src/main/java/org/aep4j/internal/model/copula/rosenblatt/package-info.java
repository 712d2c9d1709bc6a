/**
 * Copulas as chains of conditional distributions, which quadrature and simulation walk along. Depends on the kernels,
 * the special functions and the marginals.
 */
@NullMarked
package org.aep4j.internal.model.copula.rosenblatt;

import org.jspecify.annotations.NullMarked;
