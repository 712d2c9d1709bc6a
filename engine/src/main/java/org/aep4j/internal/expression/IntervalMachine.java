package org.aep4j.internal.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.aep4j.internal.expression.Outward.addDown;
import static org.aep4j.internal.expression.Outward.divideDown;
import static org.aep4j.internal.expression.Outward.multiplyDown;

import java.util.Arrays;
import org.aep4j.internal.kernel.TileMath;

/**
 * Runs a program over a tile of boxes, rounding outward: an output holds the exact value at every point of the box where
 * there is one. It is never NaN. For one thread.
 */
public class IntervalMachine {
    /** Twice the largest error that the tests find in exp and log, which is two units in the last place. */
    private static final double KERNEL_ERROR = 4 * Math.ulp(1.0);

    /** The kernels give up near the ends of the doubles; these lie safely inside. */
    private static final double SMALLEST = 1e-300;

    private static final double LARGEST = 1e300;

    private final Program.Instruction[] instructions;
    private final int[] outputs;
    private final double[][] lows;
    private final double[][] highs;
    private final boolean[] doubtful;

    public IntervalMachine(Program program, int capacity) {
        this.instructions = program.instructions.toArray(new Program.Instruction[0]);
        this.outputs = program.outputs;
        this.lows = program.newRegisters(TileMath.padded(capacity));
        this.highs = program.newRegisters(TileMath.padded(capacity));
        this.doubtful = new boolean[capacity];
    }

    public double[] low(int output) {
        return lows[outputs[output]];
    }

    public double[] high(int output) {
        return highs[outputs[output]];
    }

    /** Whether a step may have met an operand outside its domain somewhere in this box. */
    public boolean mayBeUndefined(int box) {
        return doubtful[box];
    }

    public void run(TileMath math, double[][] from, double[][] to, int count) {
        Arrays.fill(doubtful, 0, count, false);
        for (Program.Instruction step : instructions) {
            double[] a0 = lows[step.left()];
            double[] a1 = highs[step.left()];
            double[] b0 = lows[step.right()];
            double[] b1 = highs[step.right()];
            double[] low = lows[step.target()];
            double[] high = highs[step.target()];
            switch (step.operation()) {
                case INPUT -> {
                    lows[step.target()] = from[(int) step.number()];
                    highs[step.target()] = to[(int) step.number()];
                }
                case CONSTANT -> {}
                case ADD -> add(a0, a1, 1, b0, b1, low, high, count);
                case SUBTRACT -> add(a0, a1, -1, b1, b0, low, high, count);
                case MULTIPLY -> multiply(a0, a1, b0, b1, low, high, count);
                case DIVIDE -> divide(a0, a1, b0, b1, low, high, count);
                case MIN -> {
                    Loops.min(a0, b0, low, count);
                    Loops.min(a1, b1, high, count);
                }
                case MAX -> {
                    Loops.max(a0, b0, low, count);
                    Loops.max(a1, b1, high, count);
                }
                case NEGATE -> {
                    Loops.negate(a1, low, count);
                    Loops.negate(a0, high, count);
                }
                case STEP -> {
                    Loops.step(a0, low, count);
                    Loops.step(a1, high, count);
                }
                case ABS -> abs(a0, a1, low, high, count);
                case SQUARE -> {
                    abs(a0, a1, low, high, count);
                    multiply(low, high, low, high, low, high, count);
                }
                case SQRT -> sqrt(a0, a1, low, high, count);
                case EXP -> {
                    System.arraycopy(a0, 0, low, 0, count);
                    System.arraycopy(a1, 0, high, 0, count);
                    exp(math, low, high, count);
                }
                case LOG -> log(math, a0, a1, low, high, count);
                case POWER -> {
                    log(math, a0, a1, low, high, count);
                    scale(step.number(), low, high, count);
                    exp(math, low, high, count);
                }
                case SIN, COS -> wave(a0, a1, step.operation() == Operation.COS, low, high, count);
            }
        }
    }

    private static void add(
            double[] a0, double[] a1, double sign, double[] b0, double[] b1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            low[i] = addDown(a0[i], sign * b0[i]);
            high[i] = -addDown(-a1[i], -sign * b1[i]);
        }
    }

    private static void multiply(
            double[] a0, double[] a1, double[] b0, double[] b1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            double least = leastProduct(a0[i], a1[i], b0[i], b1[i]);
            high[i] = -leastProduct(-a1[i], -a0[i], b0[i], b1[i]);
            low[i] = least;
        }
    }

    private static double leastProduct(double a0, double a1, double b0, double b1) {
        if (b0 >= 0) {
            return multiplyDown(a0, a0 >= 0 ? b0 : b1);
        }
        if (b1 <= 0) {
            return multiplyDown(a1, a1 >= 0 ? b0 : b1);
        }
        return Math.min(multiplyDown(a0, b1), multiplyDown(a1, b0));
    }

    private static void scale(double factor, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            double least = leastProduct(low[i], high[i], factor, factor);
            high[i] = -leastProduct(-high[i], -low[i], factor, factor);
            low[i] = least;
        }
    }

    private void divide(double[] a0, double[] a1, double[] b0, double[] b1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            doubtful[i] |= a0[i] <= 0 && a1[i] >= 0 && b0[i] <= 0 && b1[i] >= 0;
            low[i] = leastQuotient(a0[i], a1[i], b0[i], b1[i]);
            high[i] = -leastQuotient(-a1[i], -a0[i], b0[i], b1[i]);
        }
    }

    private static double leastQuotient(double a0, double a1, double b0, double b1) {
        if (b0 >= 0) {
            return divideDown(a0, a0 >= 0 ? b1 : b0);
        }
        // A divisor that reaches 0 from below may be exactly 0 there, which counts as positive.
        return b1 < 0 ? divideDown(-a1, a1 <= 0 ? -b0 : -b1) : NEGATIVE_INFINITY;
    }

    private static void abs(double[] a0, double[] a1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            low[i] = Math.max(Math.max(a0[i], -a1[i]), 0);
            high[i] = Math.max(-a0[i], a1[i]);
        }
    }

    private void sqrt(double[] a0, double[] a1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            doubtful[i] |= a0[i] < 0;
            low[i] = Outward.sqrt(Math.max(a0[i], 0), false);
            high[i] = Outward.sqrt(Math.max(a1[i], 0), true);
        }
    }

    /** In place. Only an argument of 0 or −∞ has an exact result. */
    private static void exp(TileMath math, double[] low, double[] high, int count) {
        double[] lowArguments = math.borrowCopy(low, count);
        double[] highArguments = math.borrowCopy(high, count);
        math.exp(1, low, count);
        math.exp(1, high, count);
        for (int i = 0; i < count; i++) {
            low[i] = lowArguments[i] == 0 ? 1 : low[i] < SMALLEST ? 0 : Math.min(low[i] * (1 - KERNEL_ERROR), LARGEST);
            boolean exact = highArguments[i] == 0 || highArguments[i] == NEGATIVE_INFINITY;
            high[i] = exact ? high[i] : Math.max(high[i] * (1 + KERNEL_ERROR), SMALLEST);
        }
        math.release(highArguments);
        math.release(lowArguments);
    }

    private void log(TileMath math, double[] a0, double[] a1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            doubtful[i] |= a0[i] < 0;
            low[i] = a0[i] < SMALLEST ? 0 : Math.min(a0[i], LARGEST);
            high[i] = a1[i] > LARGEST ? POSITIVE_INFINITY : a1[i] <= 0 ? 0 : Math.max(a1[i], SMALLEST);
        }
        math.log(1, low, count);
        math.log(1, high, count);
        for (int i = 0; i < count; i++) {
            low[i] *= low[i] > 0 ? 1 - KERNEL_ERROR : 1 + KERNEL_ERROR;
            high[i] *= high[i] > 0 ? 1 + KERNEL_ERROR : 1 - KERNEL_ERROR;
        }
    }

    private static void wave(double[] a0, double[] a1, boolean cosine, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            // In half turns from a crest: crests are at the even numbers, and troughs at the odd ones.
            double size = Math.max(Math.abs(a0[i]), Math.abs(a1[i]));
            double slack = 1e-15 * (1 + size);
            double first = Math.ceil(a0[i] / Math.PI - (cosine ? 0 : 0.5) - slack);
            double last = Math.floor(a1[i] / Math.PI - (cosine ? 0 : 0.5) + slack);
            low[i] = -1;
            high[i] = 1;
            if (size < 1e12 && last <= first) {
                double left = Sine.of(a0[i], cosine);
                double right = Sine.of(a1[i], cosine);
                double leftError = Sine.ERROR * (cosine ? 1 : Math.min(Math.abs(a0[i]), 1));
                double rightError = Sine.ERROR * (cosine ? 1 : Math.min(Math.abs(a1[i]), 1));
                boolean crest = ((long) first & 1) == 0;
                if (last < first || crest) {
                    low[i] = Math.max(Math.min(left - leftError, right - rightError), -1);
                }
                if (last < first || !crest) {
                    high[i] = Math.min(Math.max(left + leftError, right + rightError), 1);
                }
            }
        }
    }
}
