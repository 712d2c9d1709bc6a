/**
 * Elementary functions and folded probabilities over tiles, and the arithmetic of blocks: the vector kernels, the
 * scalar kernels that give the same bits, and the choice between them. Depends only on {@code execution.deadline}.
 */
@NullMarked
package org.aep4j.internal.numerics.kernel;

import org.jspecify.annotations.NullMarked;
