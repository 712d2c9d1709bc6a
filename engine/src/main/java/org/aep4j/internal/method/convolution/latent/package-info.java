/** Conditional cdfs given a copula's latent variable, and rules that integrate over it. It knows no marginal. */
@NullMarked
package org.aep4j.internal.method.convolution.latent;

import org.jspecify.annotations.NullMarked;
