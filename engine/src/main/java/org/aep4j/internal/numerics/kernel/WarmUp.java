package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * JIT warm-up: calls a vector kernel until it no longer allocates for each row, which shows that C2 has compiled it
 * without boxing. The constants are by trial, and affect only how soon the vector kernels take over.
 *
 * <p>Until then every vector operation is slow, and puts the Vector API's own methods in the compiler's queue. So the
 * calls are short, and most are empty. Not all may be: C2 needs the type profiles of those methods.
 */
final class WarmUp {
    /** Rows in a call that is not empty. */
    private static final int ROWS = 2;

    /** One call in this many is not empty. One in eight is still enough for the profiles. */
    private static final int CALLS_PER_FULL_CALL = 4;

    /** Calls between two checks. */
    private static final int CALLS_PER_ROUND = 500;

    /** The length of the normal quantile's polynomial. */
    private static final int TYPICAL_COEFFICIENTS = 29;

    /** Sums of more terms than this use no further loop. */
    private static final int MOST_TERMS = 6;

    /** The lanes of a block: three of the widest vectors, so that a loop over pairs of them runs twice. */
    private static final int BLOCK_LANES = 3 * LANES;

    /** The pause after a round, which leaves the processor to the compiler, grows by this up to the next. */
    private static final long PAUSE_STEP_NANOS = TimeUnit.MICROSECONDS.toNanos(250);

    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** The time after which the warm-up of a kernel gives up. */
    private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final double[] x = new double[2 * ROWS * LANES];
    private final double[] scratch = new double[2 * ROWS * LANES];

    /** Zeros, which every block kernel keeps as they are. */
    private final double[] block = new double[16 * ROWS * BLOCK_LANES];

    /** Warms a kernel up. Returns false if the thread was interrupted, or if it never stopped boxing. */
    boolean run(Kernel kernel, Kernels vector) {
        List<Consumer<Kernels>> empty = calls(kernel, 0);
        List<Consumer<Kernels>> full = calls(kernel, ROWS);
        List<Consumer<Kernels>> longer = calls(kernel, 2 * ROWS);
        long start = System.nanoTime();
        for (int loop = 0; loop < full.size(); loop++) {
            long pause = 0;
            do {
                for (int call = 0; call < CALLS_PER_ROUND; call++) {
                    if (Thread.currentThread().isInterrupted() || System.nanoTime() - start > TIMEOUT_NANOS) {
                        return false;
                    }
                    Arrays.fill(x, 0.5);
                    (call % CALLS_PER_FULL_CALL == 0 ? full : empty).get(loop).accept(vector);
                }
                pause = Math.min(pause + PAUSE_STEP_NANOS, LONGEST_PAUSE_NANOS);
                LockSupport.parkNanos(pause);
            } while (allocated(full.get(loop), vector) != allocated(longer.get(loop), vector));
        }
        return true;
    }

    private long allocated(Consumer<Kernels> call, Kernels vector) {
        long before = threads.getCurrentThreadAllocatedBytes();
        call.accept(vector);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    /** One call of each of a kernel's vector loops. Each takes every branch, or C2 would leave that branch out. */
    private List<Consumer<Kernels>> calls(Kernel kernel, int rowCount) {
        int count = rowCount * LANES;
        double[] weights = new double[rowCount];
        int[] rows = new int[rowCount];
        double[] coefficients = new double[TYPICAL_COEFFICIENTS];
        int lanes = rowCount == 0 ? 0 : BLOCK_LANES;
        HalfSpectrum none = new HalfSpectrum(64, 0, block, block, 0);
        HalfSpectrum all = new HalfSpectrum(64, 33, block, block, 0);
        int im = block.length / 2;
        return switch (kernel) {
            case EXP -> List.of(kernels -> kernels.exp(1, 1, x, scratch, count));
            case FOLDED_EXP -> List.of(kernels -> kernels.foldedExp(1, false, x, scratch, count));
            case LOG -> List.of(kernels -> kernels.log(1, 1, x, scratch, count));
            case LOG_OF_FOLDED -> List.of(kernels -> kernels.logOfFolded(false, x, scratch, count));
            case NORMAL_CDF -> List.of(kernels -> kernels.normalCdf(x, scratch, count));
            case POLYNOMIAL -> List.of(kernels -> kernels.polynomial(coefficients, x, count));
            case WITH_OPPOSITE_SIGN -> List.of(kernels -> kernels.withOppositeSign(scratch, x, count));
            case FOLDED_PRODUCT -> List.of(kernels -> kernels.foldedProduct(x, x, count));
            case SPLIT_WEIGHTS -> List.of(kernels -> kernels.splitWeights(x, x, scratch, count));
            case COORDINATES -> List.of(kernels -> kernels.coordinates(x, x, 0, weights, 1, 1, scratch));
            case ACCUMULATE -> List.of(kernels -> kernels.accumulate(x, rows, weights, scratch));
            case SUM_ROWS -> rowSums(rowCount);
            case MULTIPLY -> onBlocks(blocks -> blocks.multiply(block, 4, 0, rowCount + 1, block, 0, block, lanes));
            case FOLDED_DIFFERENCES ->
                onBlocks(blocks -> blocks.foldedDifferences(block, rows, rowCount, block, Math.min(lanes, 2 * LANES)));
            case ADD_SCALED_ROWS ->
                onBlocks(blocks -> blocks.addScaledRows(block, block, 0, rowCount, block, 0, BLOCK_LANES));
            case SCALE -> onBlocks(blocks -> blocks.scale(block, block, block, block, block, rowCount, BLOCK_LANES));
            case ADD_OUTER_PRODUCT ->
                onBlocks(blocks -> blocks.addOuterProduct(block, block, block, block, block, rowCount, BLOCK_LANES));
            case HORNER ->
                onBlocks(blocks -> blocks.horner(block, 0, block, block, block, block, rowCount, BLOCK_LANES));
            case COMPLEX_MULTIPLY -> onBlocks(blocks -> blocks.complexMultiply(block, block, block, block, count));
            case COMPLEX_DIVIDE -> onBlocks(blocks -> blocks.complexDivide(x, x, block, block, count));
            case COMPLEX_POWER -> onBlocks(blocks -> blocks.complexPower(0b101, block, block, 2 * count));
            case SUMS_AND_DIFFERENCES -> onBlocks(blocks -> blocks.sumsAndDifferences(block, count));
            case RADIX_2 -> onBlocks(blocks -> blocks.radix2(1, 1, block, 0, im, count));
            case RADIX_4 -> onBlocks(blocks -> blocks.radix4(block, 1, rowCount, block, 0, im, 2 * LANES));
            case LEAVES ->
                onBlocks(blocks -> {
                    blocks.leaves(block, 4, rowCount, block, 0, im, 2 * LANES, none);
                    blocks.leaves(block, 4, rowCount, block, 0, im, 2 * LANES, all);
                });
        };
    }

    private static List<Consumer<Kernels>> onBlocks(Consumer<BlockKernels> call) {
        return List.of(kernels -> call.accept(kernels.blocks()));
    }

    private List<Consumer<Kernels>> rowSums(int rowCount) {
        List<Consumer<Kernels>> calls = new ArrayList<>();
        for (int terms = 2; terms <= MOST_TERMS; terms++) {
            int width = terms;
            int[] tuples = new int[rowCount * terms];
            calls.add(kernels -> kernels.sumRows(x, tuples, width, scratch));
        }
        return calls;
    }
}
