/**
 * The Ali-Mikhail-Haq copula: its generator, Rosenblatt transform and frailty. Depends on the Archimedean package, and
 * on Clayton's family, which holds its limit at θ = 1.
 */
@NullMarked
package org.aep4j.internal.model.copula.amh;

import org.jspecify.annotations.NullMarked;
