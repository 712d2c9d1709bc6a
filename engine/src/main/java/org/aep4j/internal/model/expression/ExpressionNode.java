package org.aep4j.internal.model.expression;

/**
 * One operation on a {@link Tape}.
 *
 * @param left the index of the first operand, which is an earlier node, or {@link #NONE}
 * @param right the same for the second operand
 * @param number a constant's value, a power's exponent, or an input's index
 */
record ExpressionNode(Operation operation, int left, int right, double number) {
    static final int NONE = -1;
}
