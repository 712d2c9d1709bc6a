package org.aep4j.internal.model.expression;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;

/** Runs a program over a tile of points, one short loop for each step. An undefined value is NaN. For one thread. */
public class PointMachine {
    private final Program.Instruction[] instructions;
    private final int[] outputs;
    private final double[][] registers;

    public PointMachine(Program program, int capacity) {
        this.instructions = program.instructions.toArray(new Program.Instruction[0]);
        this.outputs = program.outputs;
        this.registers = program.newRegisters(TileMath.padded(capacity));
    }

    /** An output of the last run, to be read only. It may be one of the inputs. */
    public double[] output(int index) {
        return registers[outputs[index]];
    }

    public void run(TileMath math, double[][] inputs, int count) {
        int done = 0;
        for (Program.Instruction step : instructions) {
            Program.pollAt(done++);
            double[] a = registers[step.left()];
            double[] b = registers[step.right()];
            double[] out = registers[step.target()];
            switch (step.operation()) {
                case INPUT -> registers[step.target()] = inputs[(int) step.number()];
                case CONSTANT -> {}
                case ADD -> ArrayArithmetic.add(a, b, out, count);
                case SUBTRACT -> ArrayArithmetic.subtract(a, b, out, count);
                case MULTIPLY, SQUARE -> ArrayArithmetic.multiply(a, b, out, count);
                case DIVIDE -> ArrayArithmetic.divide(a, b, out, count);
                case MIN -> ArrayArithmetic.min(a, b, out, count);
                case MAX -> ArrayArithmetic.max(a, b, out, count);
                case NEGATE -> ArrayArithmetic.negate(a, out, count);
                case ABS -> ArrayArithmetic.abs(a, out, count);
                case SQRT -> ArrayArithmetic.sqrt(a, out, count);
                case STEP -> ArrayArithmetic.step(a, out, count);
                case SIN, COS -> Sine.of(a, step.operation() == Operation.COS, out, count);
                case EXP, LOG, POWER -> onKernels(math, step, a, out, count);
            }
        }
    }

    private static void onKernels(TileMath math, Program.Instruction step, double[] a, double[] out, int count) {
        Operation operation = step.operation();
        System.arraycopy(a, 0, out, 0, count);
        if (operation != Operation.EXP) {
            math.log(1, out, count);
        }
        if (operation != Operation.LOG) {
            math.exp(operation == Operation.POWER ? step.number() : 1, out, count);
        }
        // The kernels never give NaN.
        double least = operation == Operation.EXP ? Double.NEGATIVE_INFINITY : 0;
        for (int i = 0; i < count; i++) {
            if (!(a[i] >= least)) {
                out[i] = Double.NaN;
            }
        }
    }
}
