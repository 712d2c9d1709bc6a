package org.aep4j.internal.model.expression;

import static org.aep4j.internal.model.expression.ExpressionNode.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * Straight-line register code for the nodes of a tape that some outputs need. A register holds a tile, and is reused
 * once its value is dead.
 */
public final class Program {
    /** The last use of a value that is never dead. */
    private static final int ALWAYS_LIVE = Integer.MAX_VALUE;

    /**
     * Instructions between checkpoints: at most about a millisecond on a tile of intervals. Chosen, not fitted; affects
     * only the cost.
     */
    private static final int INSTRUCTIONS_PER_POLL = 64;

    /** An {@link ExpressionNode} with registers for its result and its operands. */
    record Instruction(Operation operation, int target, int left, int right, double number) {}

    final List<Instruction> instructions = new ArrayList<>();
    final int[] outputs;
    private int registers;

    Program(List<ExpressionNode> nodes, List<Integer> results) {
        int[] lastUse = lastUses(nodes, results);
        int[] registerOf = new int[nodes.size()];
        IntArrayList free = new IntArrayList();
        for (int i = 0; i < nodes.size(); i++) {
            pollAt(i);
            ExpressionNode node = nodes.get(i);
            if (lastUse[i] != NONE) {
                registerOf[i] = node.left() == NONE || free.isEmpty() ? registers++ : free.popInt();
                int left = node.left() == NONE ? registerOf[i] : registerOf[node.left()];
                int right = node.right() == NONE ? left : registerOf[node.right()];
                instructions.add(new Instruction(node.operation(), registerOf[i], left, right, node.number()));
                // Freed only now, so that an instruction never writes over its own operand.
                if (node.left() != NONE && lastUse[node.left()] == i) {
                    free.add(left);
                }
                if (right != left && lastUse[node.right()] == i) {
                    free.add(right);
                }
            }
        }
        outputs = results.stream().mapToInt(result -> registerOf[result]).toArray();
    }

    /**
     * Liveness analysis: by node, the last node that reads it, or NONE if no output needs it. Inputs, constants and
     * outputs are always live.
     */
    private static int[] lastUses(List<ExpressionNode> nodes, List<Integer> results) {
        int[] lastUse = new int[nodes.size()];
        Arrays.fill(lastUse, NONE);
        results.forEach(result -> lastUse[result] = ALWAYS_LIVE);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            ExpressionNode node = nodes.get(i);
            for (int operand : new int[] {node.left(), node.right()}) {
                if (lastUse[i] != NONE && operand != NONE && lastUse[operand] == NONE) {
                    lastUse[operand] = nodes.get(operand).left() == NONE ? ALWAYS_LIVE : i;
                }
            }
        }
        return lastUse;
    }

    /** Polls the {@link Checkpoint} at a program's first instruction, and then at intervals. */
    static void pollAt(int instruction) {
        if (instruction % INSTRUCTIONS_PER_POLL == 0) {
            Checkpoint.poll();
        }
    }

    public int registers() {
        return registers;
    }

    /** Registers for one thread, with the constants filled in. */
    double[][] newRegisters(int capacity) {
        double[][] all = new double[registers][capacity];
        for (Instruction instruction : instructions) {
            if (instruction.operation() == Operation.CONSTANT) {
                Arrays.fill(all[instruction.target()], instruction.number());
            }
        }
        return all;
    }
}
