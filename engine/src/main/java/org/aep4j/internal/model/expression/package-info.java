/**
 * Arithmetic expressions of the risks. Text is parsed onto a tape, differentiated symbolically, compiled to a register
 * program, and interpreted over tiles of points or of intervals. Depends on {@code numerics} and
 * {@code execution.deadline}.
 */
@NullMarked
package org.aep4j.internal.model.expression;

import org.jspecify.annotations.NullMarked;
