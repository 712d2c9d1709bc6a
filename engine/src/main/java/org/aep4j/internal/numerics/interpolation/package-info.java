/** Piecewise Chebyshev interpolation of costly smooth functions. Depends only on {@code kernel}. */
@NullMarked
package org.aep4j.internal.numerics.interpolation;

import org.jspecify.annotations.NullMarked;
