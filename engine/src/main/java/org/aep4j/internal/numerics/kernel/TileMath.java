package org.aep4j.internal.numerics.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * Elementwise operations on a tile, which is a batch of values in a padded array, one to a lane. Each transforms
 * {@code x[0..count)} in place. Marginals and copulas are written in these operations, so one formula serves the scalar
 * and the vector {@link Kernels}. An instance owns scratch arrays and belongs to one thread.
 *
 * <p>Plain arithmetic is in plain loops, which C2 vectorises and which round alike everywhere. Making an instance,
 * borrowing and the costly operations poll a {@link Checkpoint}, so any formula stops soon after its call's hard
 * deadline or cancellation.
 */
public final class TileMath {
    /**
     * One operation in this many polls the {@link Checkpoint}, since one on a single value takes only some nanoseconds.
     * Chosen, not fitted; affects only the cost.
     */
    private static final int OPERATIONS_PER_POLL = 8;

    private final int capacity;
    private final double[] kernelScratch;
    private final ArrayDeque<double[]> scratch = new ArrayDeque<>();
    private Kernels kernels;
    private int operations;

    public TileMath(Kernels kernels, int capacity) {
        this.kernels = kernels;
        this.capacity = padded(capacity);
        this.kernelScratch = newArray();
        Checkpoint.poll();
    }

    /** An instance on the scalar kernels, for a few values at a time, where vector code gains nothing. */
    public static TileMath scalar(int capacity) {
        return new TileMath(VectorSupport.scalarKernels(), capacity);
    }

    /** The count, rounded up to a multiple of {@link Kernels#LANES}. */
    public static int padded(int count) {
        return (count + Kernels.LANES - 1) / Kernels.LANES * Kernels.LANES;
    }

    private void countOperation() {
        if (++operations % OPERATIONS_PER_POLL == 0) {
            Checkpoint.poll();
        }
    }

    public Kernels kernels() {
        countOperation();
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
        countOperation();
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
        kernels().exp(factor, 0, x, kernelScratch, count);
    }

    /** exp(factor·x) − 1. */
    public void expm1(double factor, double[] x, int count) {
        kernels().exp(factor, 1, x, kernelScratch, count);
    }

    /** log(factor·x); −∞ where the product is not positive. */
    public void log(double factor, double[] x, int count) {
        kernels().log(factor, 0, x, kernelScratch, count);
    }

    /** log(1 + factor·x); −∞ where the sum is not positive. */
    public void log1p(double factor, double[] x, int count) {
        kernels().log(factor, 1, x, kernelScratch, count);
    }

    /** exp(factor·x) as a {@link FoldedProbability}, for factor·x ≤ 0. */
    public void foldedExp(double factor, double[] x, int count) {
        kernels().foldedExp(factor, false, x, kernelScratch, count);
    }

    /** 1 − exp(factor·x) as a {@link FoldedProbability}, for factor·x ≤ 0. */
    public void foldedOneMinusExp(double factor, double[] x, int count) {
        kernels().foldedExp(factor, true, x, kernelScratch, count);
    }

    /** log p of a {@link FoldedProbability} p. */
    public void logProbability(double[] x, int count) {
        kernels().logOfFolded(false, x, kernelScratch, count);
    }

    /** log(1 − p) of a {@link FoldedProbability} p. */
    public void logComplement(double[] x, int count) {
        kernels().logOfFolded(true, x, kernelScratch, count);
    }

    /** The standard normal cdf, as a {@link FoldedProbability}. */
    public void normalCdf(double[] z, int count) {
        kernels().normalCdf(z, kernelScratch, count);
    }

    /** The polynomial with these coefficients, the constant first. Their number is odd and at least 3: pad with 0. */
    public void polynomial(double[] coefficients, double[] x, int count) {
        kernels.polynomial(coefficients, x, count);
    }

    /**
     * Writes a polynomial of x to {@code out}, by Horner's rule in loops that need no warm vector kernels. It has 3k +
     * 1 coefficients, the constant first.
     */
    public void series(double[] coefficients, double[] x, double[] out, int count) {
        Arrays.fill(out, 0, count, coefficients[coefficients.length - 1]);
        for (int k = coefficients.length - 4; k >= 0; k -= 3) {
            threeHornerSteps(coefficients[k + 2], coefficients[k + 1], coefficients[k], x, out, count);
        }
    }

    private static void threeHornerSteps(
            double first, double second, double third, double[] x, double[] sum, int count) {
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

    /** The plain probability of a {@link FoldedProbability}. */
    public void unfold(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.probability(x[i]);
        }
    }

    /** Writes min(p, 1 − p) of each {@link FoldedProbability} p to {@code out}, whichever of the two it holds. */
    public void smallerTail(double[] folded, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double magnitude = Math.abs(folded[i]);
            out[i] = Math.min(magnitude, 1 - magnitude);
        }
    }

    /** Replaces each {@link FoldedProbability} p with a number that has the sign of ½ − p. */
    public void signOfTail(double[] folded, int count) {
        for (int i = 0; i < count; i++) {
            folded[i] *= 0.5 - Math.abs(folded[i]);
        }
    }

    /** Replaces each x with copySign(magnitude, −x). */
    public void withOppositeSign(double[] magnitudes, double[] x, int count) {
        kernels.withOppositeSign(magnitudes, x, count);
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

    /** One step of Horner's rule, in place on the sum: sum·x + coefficients. */
    public void horner(double[] x, double[] coefficients, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = sum[i] * x[i] + coefficients[i];
        }
    }

    /** log(p/(1 − p)) of a {@link FoldedProbability} p. It is infinite at 0 and 1. */
    public void logit(double[] x, int count) {
        double[] folded = borrowCopy(x, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.abs(x[i]) / (1 - Math.abs(x[i]));
        }
        log(1, x, count);
        for (int i = 0; i < count; i++) {
            x[i] *= Math.copySign(1, folded[i]);
        }
        release(folded);
    }

    /** 1/(1 + exp(−x)) as a {@link FoldedProbability}. */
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
