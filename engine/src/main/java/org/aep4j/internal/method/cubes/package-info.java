/**
 * The methods that compute P[f(X) ≤ s], for an aggregate f and a threshold s, from the masses of axis-parallel boxes. A
 * box's mass is the alternating sum of the joint cdf over its 2^d corners, so they need no density and no conditional
 * distribution. One value of the joint cdf is one evaluation.
 *
 * <p>The methods are in {@code aep}, {@code gaep} and {@code bounds}, which do not use each other. They share
 * {@link CubeMethods} and the tree traversals of {@code frontier}; AEP and GAEP also share the error estimate of
 * {@code levels}. All may depend on the interface of a method, and on the layers up to the model.
 *
 * <p>A constant here that "affects only the cost" may still move a result within its stated error.
 */
@NullMarked
package org.aep4j.internal.method.cubes;

import org.jspecify.annotations.NullMarked;
