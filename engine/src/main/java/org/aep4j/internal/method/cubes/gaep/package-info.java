/**
 * The GAEP algorithm for P[f(X) ≤ s] with an increasing aggregate f, its extrapolation GAEP-E (Arbenz, Embrechts and
 * Puccetti, "The GAEP algorithm", 2011, where f is φ), and an adaptive variant that is not in the paper. The event is a
 * quasi-simplex, which is decomposed recursively into a cube and smaller signed quasi-simplexes. As in the paper, a
 * cube's sides need not be equal.
 *
 * <p>Start reading at {@link Gaep} and {@link RootQuasiSimplex}, which defines the terms. Depends on {@code frontier},
 * {@code levels}, {@code method.rounding}, the aggregate and the joint distribution, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.gaep;

import org.jspecify.annotations.NullMarked;
