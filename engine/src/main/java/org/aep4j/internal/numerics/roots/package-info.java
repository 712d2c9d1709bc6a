/**
 * Bracketing root finders that solve a tile of equations at once. Depends on {@code kernel} and
 * {@code execution.deadline}.
 */
@NullMarked
package org.aep4j.internal.numerics.roots;

import org.jspecify.annotations.NullMarked;
