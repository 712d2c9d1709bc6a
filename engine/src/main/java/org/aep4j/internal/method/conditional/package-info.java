/**
 * Sequential conditioning, or separation of variables (Genz, 1992): what quadrature and simulation share.
 *
 * <p>The risks are put in an order, and a risk's index in it is its <em>position</em>. The Rosenblatt transform gives
 * F_k, the cdf at position k given x_1 … x_(k−1), so x_k = F_k⁻¹(u_k) turns independent uniforms into one draw of the
 * model: a <em>path</em>. Each risk is oriented so that the aggregate f rises with it. Then f(x) ≤ s needs x_k to be at
 * most an <em>integration limit</em>, which for a sum of risks from 0 is s − x_1 − … − x_(k−1). With p_k the value of
 * F_k at that limit, and u_k = v_k·p_k,
 *
 * <pre>
 * P[f(X) ≤ s] = ∫ p_1·p_2·…·p_d dv      over the unit cube of d − 1 dimensions.
 * </pre>
 *
 * <p>{@code SequentialConditioning} sets this up for one threshold, and {@code PathEvaluator} computes it for a tile of
 * paths. Simulation samples this integral. Quadrature takes it in the u_k themselves, in the nested form that its package describes. A constant marked "chosen" was not fitted to data. Depends on
 * {@code method.rounding} and the layers below.
 */
@NullMarked
package org.aep4j.internal.method.conditional;

import org.jspecify.annotations.NullMarked;
