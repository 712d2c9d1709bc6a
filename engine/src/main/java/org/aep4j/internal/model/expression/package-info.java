/**
 * Expressions: parsed once into a list of arithmetic steps, differentiated exactly, and run over tiles of points or of
 * intervals. Depends on the kernels.
 */
@NullMarked
package org.aep4j.internal.model.expression;

import org.jspecify.annotations.NullMarked;
