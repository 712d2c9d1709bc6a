/**
 * Quadratic polynomials of a normal vector, reduced to a generalised chi-square: a constant plus independent weighted
 * non-central chi-squares and a normal term. docs/quadratic.md has the mathematics. Depends on {@code check} and
 * {@code numerics}.
 */
@NullMarked
package org.aep4j.internal.model.quadratic;

import org.jspecify.annotations.NullMarked;
