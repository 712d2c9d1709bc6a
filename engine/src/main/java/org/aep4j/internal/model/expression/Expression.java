package org.aep4j.internal.model.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A parsed function of the risks. Immutable. */
public final class Expression {
    private final List<ExpressionNode> terms;
    private final int result;
    private final Variables variables;

    private Expression(Tape tape, int result, List<String> names) {
        this.terms = List.copyOf(tape.terms());
        this.result = result;
        this.variables = new Variables(List.copyOf(names));
    }

    /** There is one name for each risk, which is empty if it has none. */
    public static Expression parse(String text, List<String> names) {
        Tape tape = new Tape();
        return new Expression(tape, Parser.parse(text, names, tape), names);
    }

    public static Expression sum(List<String> names) {
        Tape tape = new Tape();
        int sum = tape.constant(0);
        for (int risk = 0; risk < names.size(); risk++) {
            sum = tape.binary(Operation.ADD, sum, tape.input(risk));
        }
        return new Expression(tape, sum, names);
    }

    public int dimension() {
        return variables.names().size();
    }

    public String label(int risk) {
        return variables.label(risk);
    }

    /** Whether this adds up each risk once, and does nothing else. */
    public boolean isSum() {
        boolean[] seen = new boolean[result + 1];
        List<Integer> pending = new ArrayList<>(List.of(result));
        int inputs = 0;
        while (!pending.isEmpty()) {
            int index = pending.remove(pending.size() - 1);
            ExpressionNode term = terms.get(index);
            if (seen[index] || (term.operation() != Operation.ADD && term.operation() != Operation.INPUT)) {
                return false;
            }
            seen[index] = true;
            if (term.operation() == Operation.ADD) {
                pending.addAll(List.of(term.left(), term.right()));
            } else {
                inputs++;
            }
        }
        return inputs == dimension();
    }

    private boolean[] neededTerms() {
        boolean[] needed = new boolean[result + 1];
        needed[result] = true;
        for (int i = result; i >= 0; i--) {
            for (int operand : new int[] {terms.get(i).left(), terms.get(i).right()}) {
                if (needed[i] && operand != ExpressionNode.NONE) {
                    needed[operand] = true;
                }
            }
        }
        return needed;
    }

    /** By risk, whether the expression has it. */
    public boolean[] usedRisks() {
        boolean[] needed = neededTerms();
        boolean[] used = new boolean[dimension()];
        for (int i = 0; i <= result; i++) {
            if (needed[i] && terms.get(i).operation() == Operation.INPUT) {
                used[(int) terms.get(i).number()] = true;
            }
        }
        return used;
    }

    /** For the first few of its min, max and abs, an expression whose sign tells the branch. */
    public List<Expression> switches(int most) {
        boolean[] needed = neededTerms();
        List<Expression> switches = new ArrayList<>();
        for (int i = 0; i <= result && switches.size() < most; i++) {
            ExpressionNode term = terms.get(i);
            if (needed[i]
                    && List.of(Operation.MIN, Operation.MAX, Operation.ABS).contains(term.operation())) {
                Tape tape = new Tape();
                int left = tape.copy(terms, term.left(), identity());
                int right = term.right() == ExpressionNode.NONE
                        ? tape.constant(0)
                        : tape.copy(terms, term.right(), identity());
                switches.add(new Expression(tape, tape.binary(Operation.SUBTRACT, left, right), variables.names()));
            }
        }
        return switches;
    }

    /** Each risk from the input at its own position. */
    public int[] identity() {
        return IntStream.range(0, dimension()).toArray();
    }

    /**
     * Compiles the expression at several points together, so that they share what they can.
     *
     * @param points for each point, the input that each risk is read from
     * @param slopes for each point, the risks whose partial derivatives follow its value among the outputs
     */
    public Program compile(int[][] points, int[][] slopes) {
        Tape tape = new Tape();
        List<Integer> outputs = new ArrayList<>();
        for (int point = 0; point < points.length; point++) {
            int value = tape.copy(terms, result, points[point]);
            outputs.add(value);
            for (int risk : slopes[point]) {
                outputs.add(Derivative.of(tape, value, points[point][risk]));
            }
        }
        return new Program(tape.terms(), outputs);
    }
}
