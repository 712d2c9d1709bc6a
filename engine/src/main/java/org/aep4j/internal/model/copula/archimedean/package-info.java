/**
 * What the Archimedean families share: C(u) = ψ(Σ g(u_k)) from a generator, the frailty as a latent variable, and
 * Rosenblatt transforms that serve several families. Depends on the copula interfaces and the numerics, and on no
 * family.
 */
@NullMarked
package org.aep4j.internal.model.copula.archimedean;

import org.jspecify.annotations.NullMarked;
