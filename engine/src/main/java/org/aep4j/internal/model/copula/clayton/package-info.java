/**
 * Clayton's copula: its generator, Rosenblatt transform and frailty. Depends on the Archimedean package and the gamma
 * quantile of the marginals.
 */
@NullMarked
package org.aep4j.internal.model.copula.clayton;

import org.jspecify.annotations.NullMarked;
