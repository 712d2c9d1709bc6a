/**
 * The rounding mass: the probability that floating point puts on the wrong side of a threshold. Quadrature, simulation
 * and adaptive GAEP all measure it in this way, and add it to their error. Depends on the model and the layers below
 * it, and on no method.
 */
@NullMarked
package org.aep4j.internal.method.rounding;

import org.jspecify.annotations.NullMarked;
