/**
 * Conditional quadrature: separation of variables (Genz, 1992) as nested adaptive integrals, one axis for each position that takes a uniform.
 *
 * <p>With x_1 … x_(k−1) fixed, let F_k be the conditional cdf at position k, and a_k ≤ b_k its values at the two
 * integration limits: up to a_k the aggregate is at most s whatever follows, and beyond b_k it is above s. Then
 *
 * <pre>
 * lower tail:  I_k = a_k       + ∫ I_(k+1) du
 * upper tail:  I_k = (1 − b_k) + ∫ I_(k+1) du      over a_k &lt; u &lt; b_k, with x_k = F_k⁻¹(u).
 * </pre>
 *
 * <p>At the last position a = b, so no integral is left. All terms are positive, so a small tail keeps its relative
 * accuracy.
 *
 * <ul>
 *   <li>{@code QuadratureMethod} checks the model. {@code QuadratureRun} chooses the tail and each pass's tolerance.
 *   <li>{@code NestedIntegral} makes one pass. {@code AxisIntegrals} is I_k, and calls {@code AxisIntegrand} for
 *       I_(k+1).
 *   <li>{@code Breakpoints} splits (a_k, b_k) into smooth intervals. Each gets the {@code TanhSinhRule}, and then
 *       Clenshaw-Curtis panels if that converges slowly. One of negligible mass gets the {@code MidpointRule}.
 * </ul>
 *
 * <p>A constant marked "chosen" was not fitted to data. {@code bench.jar tolerances} and {@code mixtures} measure how
 * often the stated error holds with them. Depends on the parent package and the layers below, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.NullMarked;
