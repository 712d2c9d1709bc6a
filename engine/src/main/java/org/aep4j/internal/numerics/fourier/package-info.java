/** Fourier transforms of blocks of real values, and points of the unit circle, with the same bits everywhere. */
@NullMarked
package org.aep4j.internal.numerics.fourier;

import org.jspecify.annotations.NullMarked;
