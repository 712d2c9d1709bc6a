package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * The direct convolution G[j] = Σ_i p[i]·F[j − i] of a lattice cdf F with a risk's point masses p. No term is negative,
 * so every value keeps its relative accuracy, as it would not with an FFT.
 */
final class CdfConvolution {
    /**
     * The multiplications that count as one evaluation. Chosen, not fitted; affects only how much work a limit on
     * evaluations allows.
     */
    static final int PRODUCTS_PER_EVALUATION = 64;

    /** The values of G in one task, which takes two arrays of 8 KB. Chosen, not fitted; affects only the cost. */
    private static final int BLOCK = 1024;

    private CdfConvolution() {}

    /**
     * G at the indexes from {@code first} to {@code last}, in parallel. It is left 0 before them, and constant after
     * them. The result is incomplete if the budget is exhausted on return.
     */
    static double[] convolve(double[] cdf, double[] masses, int first, int last, WorkBudget budget) {
        double[] next = new double[cdf.length];
        WorkspacePool<double[][]> workspaces =
                new WorkspacePool<>(budget.scheduler.threads(), () -> new double[2][BLOCK]);
        budget.scheduler.run(last - first + 1, BLOCK, workspaces, (buffers, offset, count) -> {
            convolveBlock(cdf, masses, first + (int) offset, (int) count, buffers[0], buffers[1]);
            System.arraycopy(buffers[0], 0, next, first + (int) offset, (int) count);
            budget.count(count * masses.length / PRODUCTS_PER_EVALUATION);
            return !budget.isExhausted();
        });
        Arrays.fill(next, last, next.length, next[last]);
        return next;
    }

    /**
     * Writes G[first + j] to {@code sums[j]}. HotSpot's C2 compiler vectorises a loop only where its arrays share an
     * index, so each shifted range of F is copied first.
     */
    private static void convolveBlock(
            double[] cdf, double[] masses, int first, int count, double[] sums, double[] shifted) {
        Arrays.fill(sums, 0, count, 0);
        for (int i = 0; i < masses.length && i < first + count; i++) {
            if (i % BLOCK == 0) {
                Checkpoint.poll();
            }
            int skipped = Math.max(i - first, 0);
            Arrays.fill(shifted, 0, skipped, 0);
            System.arraycopy(cdf, first + skipped - i, shifted, skipped, count - skipped);
            addScaled(masses[i], shifted, sums, count);
        }
    }

    private static void addScaled(double factor, double[] values, double[] sums, int count) {
        for (int j = 0; j < count; j++) {
            sums[j] += factor * values[j];
        }
    }
}
