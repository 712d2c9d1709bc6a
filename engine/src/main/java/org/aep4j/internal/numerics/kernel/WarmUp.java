package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * JIT warm-up: calls a vector kernel until it keeps up with the scalar one, which shows that C2 has compiled
 * it. The constants are chosen, not fitted, and affect only how soon the vector kernels take over.
 *
 * <p>The calls are short, so that few of the Vector API's own methods get ahead in the compiler's queue. They must not
 * be empty: JDK 25 then takes the loop for cold, and compiles it slow for good.
 */
final class WarmUp {
    /** Rows in a call that is made to trigger compilation. */
    private static final int WARMING_ROWS = 4;
    /** Rows in a call that is timed. */
    private static final int TIMING_ROWS = 16;
    /** Calls between two timings. */
    private static final int CALLS_PER_TIMING = 500;
    /** The length of the normal cdf's polynomial. */
    private static final int TYPICAL_COEFFICIENTS = 25;

    /** Sums of more terms than this use no further loop. */
    private static final int MOST_TERMS = 6;

    /** A vector kernel counts as compiled once it takes at most this many times as long as the scalar one. */
    private static final int MOST_SLOWDOWN = 2;

    /** The pause before a timing, which leaves the processor to the compiler. */
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    /** The time after which the warm-up gives up. */
    private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** The lanes of a block: three of the widest vectors, so that a loop over pairs of them runs twice. */
    private static final int BLOCK_LANES = 3 * LANES;

    private final double[] x = new double[TIMING_ROWS * LANES];
    private final double[] scratch = new double[TIMING_ROWS * LANES];

    /** Zeros, which every block kernel keeps as they are. */
    private final double[] block = new double[2 * TIMING_ROWS * BLOCK_LANES];

    /** Warms a kernel up. Returns false if the thread was interrupted, or if it never became fast. */
    boolean run(Kernel kernel, Kernels vector, Kernels scalar) {
        List<Consumer<Kernels>> warming = calls(kernel, WARMING_ROWS);
        List<Consumer<Kernels>> timing = calls(kernel, TIMING_ROWS);
        long start = System.nanoTime();
        for (int loop = 0; loop < timing.size(); loop++) {
            do {
                for (int call = 0; call < CALLS_PER_TIMING; call++) {
                    if (Thread.currentThread().isInterrupted() || System.nanoTime() - start > TIMEOUT_NANOS) {
                        return false;
                    }
                    time(warming.get(loop), vector);
                    time(warming.get(loop), scalar);
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            } while (bestTime(timing.get(loop), vector) > MOST_SLOWDOWN * bestTime(timing.get(loop), scalar));
        }
        return true;
    }

    /** One call of each of a kernel's vector loops. Each takes every branch, or C2 would leave that branch out. */
    List<Consumer<Kernels>> calls(Kernel kernel, int rowCount) {
        int count = rowCount * LANES;
        double[] weights = new double[rowCount];
        int[] rows = new int[rowCount];
        double[] coefficients = new double[TYPICAL_COEFFICIENTS];
        int half = rowCount / 2;
        int nodes = rowCount / 4;
        int im = rowCount * BLOCK_LANES;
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
            case MULTIPLY -> onBlocks(blocks -> blocks.multiply(block, 4, 0, rowCount, block, 0, block, BLOCK_LANES));
            case FOLDED_DIFFERENCES ->
                onBlocks(blocks -> blocks.foldedDifferences(block, rows, rowCount, block, 2 * LANES));
            case ADD_SCALED_ROWS ->
                onBlocks(blocks -> blocks.addScaledRows(block, block, 0, half, block, 0, BLOCK_LANES));
            case SCALE -> onBlocks(blocks -> blocks.scale(block, block, block, block, block, half, BLOCK_LANES));
            case ADD_OUTER_PRODUCT ->
                onBlocks(blocks -> blocks.addOuterProduct(block, block, block, block, block, half, BLOCK_LANES));
            case HORNER -> onBlocks(blocks -> blocks.horner(block, 0, block, block, block, block, half, BLOCK_LANES));
            case COMPLEX_MULTIPLY -> onBlocks(blocks -> blocks.complexMultiply(block, block, block, block, count));
            case COMPLEX_DIVIDE -> onBlocks(blocks -> blocks.complexDivide(x, x, block, block, count));
            case COMPLEX_POWER -> onBlocks(blocks -> blocks.complexPower(0b101, block, block, count));
            case SUMS_AND_DIFFERENCES -> onBlocks(blocks -> blocks.sumsAndDifferences(block, count));
            case RADIX_2 -> onBlocks(blocks -> blocks.radix2(1, 1, block, 0, im, count));
            case RADIX_4 -> onBlocks(blocks -> blocks.radix4(block, 1, 1 + nodes / 2, block, 0, im, BLOCK_LANES));
            case LEAVES ->
                onBlocks(blocks -> {
                    blocks.leaves(
                            block, 2, 2, block, 0, im, half * LANES / 2, new HalfSpectrum(32, 0, block, block, 0));
                    blocks.leaves(
                            block, 1, 1, block, 0, im, half * LANES / 2, new HalfSpectrum(16, 9, block, block, 0));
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

    /** The shorter of two timings, since the thread may lose its processor in one. */
    private long bestTime(Consumer<Kernels> kernelCall, Kernels kernels) {
        return Math.min(time(kernelCall, kernels), time(kernelCall, kernels));
    }

    private long time(Consumer<Kernels> kernelCall, Kernels kernels) {
        Arrays.fill(x, 0.5);
        long start = System.nanoTime();
        kernelCall.accept(kernels);
        return System.nanoTime() - start;
    }
}
