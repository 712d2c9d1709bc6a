/**
 * Special functions over tiles: sines, hyperbolic functions, and the normal and Student's t distributions. Depends on
 * {@code kernel}, {@code roots}, {@code interpolation} and {@code execution.deadline}.
 */
@NullMarked
package org.aep4j.internal.numerics.special;

import org.jspecify.annotations.NullMarked;
