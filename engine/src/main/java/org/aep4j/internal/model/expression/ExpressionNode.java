package org.aep4j.internal.model.expression;

/**
 * One step of a {@link Tape}.
 *
 * @param left the index of the first operand, which is an earlier term, or {@link #NONE}
 * @param number a constant's value, a power's exponent, or an input's position
 */
record ExpressionNode(Operation operation, int left, int right, double number) {
    static final int NONE = -1;
}
