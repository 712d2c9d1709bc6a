package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * JIT warm-up: calls each vector kernel in turn until it keeps up with the scalar one, which shows that C2 has compiled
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

    private final double[] x = new double[TIMING_ROWS * LANES];
    private final double[] scratch = new double[TIMING_ROWS * LANES];

    /** Warms all kernels up. Returns false if the thread was interrupted, or if they never became fast. */
    boolean run(Kernels vector, Kernels scalar) {
        List<Consumer<Kernels>> warming = kernelCalls(WARMING_ROWS);
        List<Consumer<Kernels>> timing = kernelCalls(TIMING_ROWS);
        long start = System.nanoTime();
        for (int kernel = 0; kernel < timing.size(); kernel++) {
            do {
                for (int call = 0; call < CALLS_PER_TIMING; call++) {
                    if (Thread.currentThread().isInterrupted() || System.nanoTime() - start > TIMEOUT_NANOS) {
                        return false;
                    }
                    time(warming.get(kernel), vector);
                    time(warming.get(kernel), scalar);
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            } while (bestTime(timing.get(kernel), vector) > MOST_SLOWDOWN * bestTime(timing.get(kernel), scalar));
        }
        return true;
    }

    /** One call of each vector loop. */
    private List<Consumer<Kernels>> kernelCalls(int rowCount) {
        int count = rowCount * LANES;
        double[] weights = new double[rowCount];
        int[] rows = new int[rowCount];
        double[] coefficients = new double[TYPICAL_COEFFICIENTS];
        List<Consumer<Kernels>> calls = new ArrayList<>();
        calls.add(kernels -> kernels.exp(1, 1, x, scratch, count));
        calls.add(kernels -> kernels.foldedExp(1, false, x, scratch, count));
        calls.add(kernels -> kernels.log(1, 1, x, scratch, count));
        calls.add(kernels -> kernels.logOfFolded(false, x, scratch, count));
        calls.add(kernels -> kernels.polynomial(coefficients, x, count));
        calls.add(kernels -> kernels.withOppositeSign(scratch, x, count));
        calls.add(kernels -> kernels.foldedProduct(x, x, count));
        calls.add(kernels -> kernels.splitWeights(x, x, scratch, count));
        calls.add(kernels -> kernels.coordinates(x, x, 0, weights, 1, 1, scratch));
        calls.add(kernels -> kernels.accumulate(x, rows, weights, scratch));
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
