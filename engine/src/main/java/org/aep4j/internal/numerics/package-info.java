/**
 * Numerical tools that know no model and no method. This package holds exact summation, a probability with its error,
 * and shared magnitudes; the subpackages hold the algorithms. The layer may depend on {@code check} and
 * {@code execution}.
 */
@NullMarked
package org.aep4j.internal.numerics;

import org.jspecify.annotations.NullMarked;
