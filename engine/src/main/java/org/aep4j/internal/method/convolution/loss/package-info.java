/** The terms of a sum before any transform: their scales, their common unit and where they may be clamped. */
@NullMarked
package org.aep4j.internal.method.convolution.loss;

import org.jspecify.annotations.NullMarked;
