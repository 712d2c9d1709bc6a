/** Quadratic polynomials of a normal vector, reduced to sums of independent terms. */
@NullMarked
package org.aep4j.internal.model.quadratic;

import org.jspecify.annotations.NullMarked;
