/**
 * What the Archimedean families share: C(u) = ψ(Σ g(u_k)) from a generator, the frailty as a latent variable, and
 * Rosenblatt transforms that serve several families. A family of one file belongs here too, until it needs a package of
 * its own. Depends on the copula interfaces and the numerics, and on no family's package.
 */
@NullMarked
package org.aep4j.internal.model.copula.archimedean;

import org.jspecify.annotations.NullMarked;
