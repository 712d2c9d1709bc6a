package org.aep4j.internal.numerics.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * The vocabulary in which marginals and generators are written: each call transforms {@code x[0..count)} in place. One
 * formula so serves every back end. An instance owns scratch arrays and belongs to one thread.
 *
 * <p>Plain arithmetic is in plain loops, which C2 vectorises and which round alike everywhere. Making an instance, borrowing
 * and the costly steps pass a {@link Checkpoint}, so any formula stops soon after its call is overdue or cancelled.
 */
public final class TileMath {
    /** A step on one value takes some nanoseconds, so not each can afford a {@link Checkpoint}. */
    private static final int STEPS_PER_POLL = 8;

    private final int capacity;
    private final double[] spare;
    private final ArrayDeque<double[]> scratch = new ArrayDeque<>();
    private Kernels kernels;
    private int steps;

    public TileMath(Kernels kernels, int capacity) {
        this.kernels = kernels;
        this.capacity = padded(capacity);
        this.spare = newArray();
        Checkpoint.poll();
    }

    /** For a few values at a time, where vector code gains nothing. */
    public static TileMath scalar(int capacity) {
        return new TileMath(VectorSupport.scalarKernels(), capacity);
    }

    public static int padded(int count) {
        return (count + Kernels.LANES - 1) / Kernels.LANES * Kernels.LANES;
    }

    private void step() {
        if (++steps % STEPS_PER_POLL == 0) {
            Checkpoint.poll();
        }
    }

    public Kernels kernels() {
        step();
        return kernels;
    }

    public void use(Kernels replacement) {
        kernels = replacement;
    }

    public double[] newArray() {
        return new double[capacity];
    }

    /** A scratch array with stale contents, to be handed back with {@link #release}. */
    public double[] borrow() {
        step();
        return scratch.isEmpty() ? newArray() : scratch.pop();
    }

    public double[] borrowCopy(double[] x, int count) {
        double[] copy = borrow();
        System.arraycopy(x, 0, copy, 0, count);
        return copy;
    }

    public void release(double[] array) {
        scratch.push(array);
    }

    /** exp(factor·x). */
    public void exp(double factor, double[] x, int count) {
        kernels().exp(factor, 0, x, spare, count);
    }

    /** exp(factor·x) − 1. */
    public void expm1(double factor, double[] x, int count) {
        kernels().exp(factor, 1, x, spare, count);
    }

    /** log(factor·x); −∞ where the product is not positive. */
    public void log(double factor, double[] x, int count) {
        kernels().log(factor, 0, x, spare, count);
    }

    /** log(1 + factor·x); −∞ where the sum is not positive. */
    public void log1p(double factor, double[] x, int count) {
        kernels().log(factor, 1, x, spare, count);
    }

    /** The {@link FoldedProbability} probability exp(factor·x), for factor·x ≤ 0. */
    public void foldedExp(double factor, double[] x, int count) {
        kernels().foldedExp(factor, false, x, spare, count);
    }

    /** The {@link FoldedProbability} probability 1 − exp(factor·x), for factor·x ≤ 0. */
    public void foldedOneMinusExp(double factor, double[] x, int count) {
        kernels().foldedExp(factor, true, x, spare, count);
    }

    /** log p of a {@link FoldedProbability} probability p. */
    public void logProbability(double[] x, int count) {
        kernels().logOfFolded(false, x, spare, count);
    }

    /** log(1 − p) of a {@link FoldedProbability} probability p. */
    public void logComplement(double[] x, int count) {
        kernels().logOfFolded(true, x, spare, count);
    }

    /** See {@link Kernels#polynomial}. */
    public void polynomial(double[] coefficients, double[] x, int count) {
        kernels.polynomial(coefficients, x, count);
    }

    /** A polynomial with 3k + 1 coefficients, the constant first, in loops that need no warm vector kernels. */
    public void series(double[] coefficients, double[] x, double[] out, int count) {
        Arrays.fill(out, 0, count, coefficients[coefficients.length - 1]);
        for (int k = coefficients.length - 4; k >= 0; k -= 3) {
            threeSteps(coefficients[k + 2], coefficients[k + 1], coefficients[k], x, out, count);
        }
    }

    private static void threeSteps(double first, double second, double third, double[] x, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = ((sum[i] * x[i] + first) * x[i] + second) * x[i] + third;
        }
    }

    /** log(1 − exp(factor·x)), for factor·x ≤ 0. */
    public void logOneMinusExp(double factor, double[] x, int count) {
        foldedExp(factor, x, count);
        logComplement(x, count);
    }

    /** log(1 + exp(x)), without overflow. */
    public void logOnePlusExp(double[] x, int count) {
        double[] correction = borrow();
        for (int i = 0; i < count; i++) {
            correction[i] = Math.abs(x[i]);
        }
        exp(-1, correction, count);
        log1p(1, correction, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.max(x[i], 0) + correction[i];
        }
        release(correction);
    }

    /** log(exp(x) − 1), without overflow, for x ≥ 0. */
    public void logExpm1(double[] x, int count) {
        double[] correction = borrowCopy(x, count);
        logOneMinusExp(-1, correction, count);
        add(correction, x, count);
        release(correction);
    }

    /** factor·x + addend. */
    public void affine(double factor, double addend, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = factor * x[i] + addend;
        }
    }

    public void scale(double factor, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] *= factor;
        }
    }

    public void add(double[] addends, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] += addends[i];
        }
    }

    public void clamp(double low, double high, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = Math.min(Math.max(x[i], low), high);
        }
    }

    /** The plain probability of a {@link FoldedProbability} one. */
    public void unfold(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.probability(x[i]);
        }
    }

    /** The smaller tail of each {@link FoldedProbability} probability, which may be held by its larger one. */
    public void smallerTail(double[] folded, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double size = Math.abs(folded[i]);
            out[i] = Math.min(size, 1 - size);
        }
    }

    /** Replaces each {@link FoldedProbability} probability with a number that is positive below ½ and negative above. */
    public void signOfSide(double[] folded, int count) {
        for (int i = 0; i < count; i++) {
            folded[i] *= 0.5 - Math.abs(folded[i]);
        }
    }

    /** Replaces each x with the size, signed as −x is. */
    public void withOppositeSign(double[] sizes, double[] x, int count) {
        kernels.withOppositeSign(sizes, x, count);
    }

    /** x + factor·addends. */
    public void addScaled(double factor, double[] addends, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] += factor * addends[i];
        }
    }

    public void multiply(double[] factors, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] *= factors[i];
        }
    }

    /** One step of Horner's rule: sum·x + coefficients. */
    public void horner(double[] x, double[] coefficients, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = sum[i] * x[i] + coefficients[i];
        }
    }

    /** The {@link FoldedProbability} probability whose logit is x. */
    public void foldedLogistic(double[] x, int count) {
        double[] tail = borrow();
        for (int i = 0; i < count; i++) {
            tail[i] = Math.abs(x[i]);
        }
        exp(-1, tail, count);
        for (int i = 0; i < count; i++) {
            tail[i] /= 1 + tail[i];
        }
        withOppositeSign(tail, x, count);
        release(tail);
    }
}
