/**
 * The AEP algorithm for P[X_1 + … + X_d ≤ s], and its extrapolation AEP-E (Arbenz, Embrechts and Puccetti, Bernoulli
 * 17, 2011). The event is a simplex, which is decomposed recursively into a cube and smaller signed simplexes.
 *
 * <p>The first simplex has its corner at the risks' lower ends. Its size, s − Σ lower ends, is called the span. Start
 * reading at {@link AepMethod} and {@link SimplexTree}. Depends on {@code frontier}, {@code levels} and the joint
 * distribution, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.aep;

import org.jspecify.annotations.NullMarked;
