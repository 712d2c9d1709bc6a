package org.aep4j.internal.model.expression;

import static org.aep4j.internal.model.expression.ExpressionNode.NONE;
import static org.aep4j.internal.model.expression.Operation.ADD;
import static org.aep4j.internal.model.expression.Operation.COS;
import static org.aep4j.internal.model.expression.Operation.DIVIDE;
import static org.aep4j.internal.model.expression.Operation.MULTIPLY;
import static org.aep4j.internal.model.expression.Operation.NEGATE;
import static org.aep4j.internal.model.expression.Operation.SIN;
import static org.aep4j.internal.model.expression.Operation.STEP;
import static org.aep4j.internal.model.expression.Operation.SUBTRACT;

/** Appends the exact derivative of a term to its tape, by the chain rule. At a kink it is the mean of the two sides. */
final class Derivative {
    private final Tape tape;
    private final int zero;

    private Derivative(Tape tape) {
        this.tape = tape;
        this.zero = tape.constant(0);
    }

    static int of(Tape tape, int result, int input) {
        Derivative rules = new Derivative(tape);
        int[] slopes = new int[result + 1];
        for (int i = 0; i <= result; i++) {
            ExpressionNode term = tape.terms().get(i);
            int left = term.left() == NONE ? rules.zero : slopes[term.left()];
            int right = term.right() == NONE ? rules.zero : slopes[term.right()];
            if (term.operation() == Operation.INPUT && term.number() == input) {
                slopes[i] = tape.constant(1);
            } else {
                slopes[i] = left == rules.zero && right == rules.zero ? rules.zero : rules.slope(i, term, left, right);
            }
        }
        return slopes[result];
    }

    /** The derivative of the term f(a, b), from the derivatives da and db of its operands. */
    private int slope(int f, ExpressionNode term, int da, int db) {
        int a = term.left();
        int b = term.right();
        return switch (term.operation()) {
            case INPUT, CONSTANT, STEP -> zero;
            case ADD, SUBTRACT -> tape.binary(term.operation(), da, db);
            case MULTIPLY -> tape.binary(ADD, times(da, b), times(db, a));
            case DIVIDE -> tape.binary(DIVIDE, tape.binary(SUBTRACT, da, times(db, f)), b);
            case MIN -> tape.binary(ADD, times(da, exceeds(b, a)), times(db, exceeds(a, b)));
            case MAX -> tape.binary(ADD, times(da, exceeds(a, b)), times(db, exceeds(b, a)));
            case NEGATE -> tape.unary(NEGATE, da);
            case ABS -> times(da, tape.binary(SUBTRACT, exceeds(a, zero), exceeds(zero, a)));
            case SQUARE -> times(da, times(tape.constant(2), a));
            case SQRT -> tape.binary(DIVIDE, times(da, tape.constant(0.5)), f);
            case POWER ->
                times(da, times(tape.constant(term.number()), tape.power(a, tape.constant(term.number() - 1))));
            case EXP -> times(da, f);
            case LOG -> tape.binary(DIVIDE, da, a);
            case SIN -> times(da, tape.unary(COS, a));
            case COS -> times(da, tape.unary(NEGATE, tape.unary(SIN, a)));
        };
    }

    private int times(int slope, int factor) {
        return slope == zero ? zero : tape.binary(MULTIPLY, slope, factor);
    }

    private int exceeds(int a, int b) {
        return tape.unary(STEP, tape.binary(SUBTRACT, a, b));
    }
}
