/**
 * Guaranteed bounds on P[f(X) ≤ s]. Interval arithmetic classifies a box as inside (f ≤ s throughout), outside (f > s
 * throughout) or undecided. The boxes inside give the lower bound, and the undecided ones the gap up to the upper
 * bound.
 *
 * <p>{@link BoundsDispatcher} chooses among {@link BoxRefinement}, {@link Partition} and {@link IndependentSumBounds}.
 * Depends on {@code frontier}, the aggregate and the joint distribution, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.bounds;

import org.jspecify.annotations.NullMarked;
