package org.aep4j.internal.model.expression;

import static org.aep4j.internal.model.expression.ExpressionNode.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;

/** The terms that some outputs need, each with the register that holds it. A register is reused once it is dead. */
public final class Program {
    private static final int ALWAYS = Integer.MAX_VALUE;

    /** At most about a millisecond for a tile of intervals. */
    private static final int STEPS_PER_POLL = 64;

    /** A term whose operands, and the place of whose result, are registers. */
    record Instruction(Operation operation, int target, int left, int right, double number) {}

    final List<Instruction> instructions = new ArrayList<>();
    final int[] outputs;
    private int registers;

    Program(List<ExpressionNode> terms, List<Integer> results) {
        int[] lastUse = lastUses(terms, results);
        int[] places = new int[terms.size()];
        IntArrayList free = new IntArrayList();
        for (int i = 0; i < terms.size(); i++) {
            pollAt(i);
            ExpressionNode term = terms.get(i);
            if (lastUse[i] != NONE) {
                places[i] = term.left() == NONE || free.isEmpty() ? registers++ : free.popInt();
                int left = term.left() == NONE ? places[i] : places[term.left()];
                int right = term.right() == NONE ? left : places[term.right()];
                instructions.add(new Instruction(term.operation(), places[i], left, right, term.number()));
                // Freed only now, so that a step never writes over its own operand.
                if (term.left() != NONE && lastUse[term.left()] == i) {
                    free.add(left);
                }
                if (right != left && lastUse[term.right()] == i) {
                    free.add(right);
                }
            }
        }
        outputs = results.stream().mapToInt(result -> places[result]).toArray();
    }

    /** Inputs, constants and outputs keep their registers. */
    private static int[] lastUses(List<ExpressionNode> terms, List<Integer> results) {
        int[] lastUse = new int[terms.size()];
        Arrays.fill(lastUse, NONE);
        results.forEach(result -> lastUse[result] = ALWAYS);
        for (int i = terms.size() - 1; i >= 0; i--) {
            ExpressionNode term = terms.get(i);
            for (int operand : new int[] {term.left(), term.right()}) {
                if (lastUse[i] != NONE && operand != NONE && lastUse[operand] == NONE) {
                    lastUse[operand] = terms.get(operand).left() == NONE ? ALWAYS : i;
                }
            }
        }
        return lastUse;
    }

    /** Passes a {@link Checkpoint} at a program's first step, and then now and again. */
    static void pollAt(int step) {
        if (step % STEPS_PER_POLL == 0) {
            Checkpoint.poll();
        }
    }

    public int registers() {
        return registers;
    }

    /** Registers for one thread, with the constants filled in. */
    double[][] newRegisters(int capacity) {
        double[][] all = new double[registers][capacity];
        for (Instruction step : instructions) {
            if (step.operation() == Operation.CONSTANT) {
                Arrays.fill(all[step.target()], step.number());
            }
        }
        return all;
    }
}
