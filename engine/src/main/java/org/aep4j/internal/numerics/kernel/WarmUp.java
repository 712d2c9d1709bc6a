package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Calls each vector kernel in turn until it keeps up with its scalar twin, which shows that C2 has compiled it.
 *
 * <p>The calls are short, so that few of the Vector API's own methods get ahead in the compiler's queue. They must not
 * be empty: JDK 25 then takes the loop for cold, and compiles it slow for good.
 */
final class WarmUp {
    private static final int HEATING_ROWS = 4;
    private static final int TIMING_ROWS = 16;
    private static final int CALLS_PER_ROUND = 500;
    private static final int TYPICAL_COEFFICIENTS = 25;

    /** Sums of more terms than this use no further loop. */
    private static final int MOST_TERMS = 6;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final double[] x = new double[TIMING_ROWS * LANES];
    private final double[] spare = new double[TIMING_ROWS * LANES];

    /** Returns false if the thread was interrupted, or if the vector kernels never became fast. */
    boolean run(Kernels vector, Kernels scalar) {
        List<Consumer<Kernels>> heating = exercises(HEATING_ROWS);
        List<Consumer<Kernels>> timing = exercises(TIMING_ROWS);
        long start = System.nanoTime();
        for (int kernel = 0; kernel < timing.size(); kernel++) {
            do {
                for (int call = 0; call < CALLS_PER_ROUND; call++) {
                    if (Thread.currentThread().isInterrupted() || System.nanoTime() - start > PATIENCE_NANOS) {
                        return false;
                    }
                    time(heating.get(kernel), vector);
                    time(heating.get(kernel), scalar);
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            } while (bestTime(timing.get(kernel), vector) > 2 * bestTime(timing.get(kernel), scalar));
        }
        return true;
    }

    private List<Consumer<Kernels>> exercises(int rowCount) {
        int count = rowCount * LANES;
        double[] weights = new double[rowCount];
        int[] rows = new int[rowCount];
        double[] coefficients = new double[TYPICAL_COEFFICIENTS];
        List<Consumer<Kernels>> exercises = new ArrayList<>();
        exercises.add(kernels -> kernels.exp(1, 1, x, spare, count));
        exercises.add(kernels -> kernels.foldedExp(1, false, x, spare, count));
        exercises.add(kernels -> kernels.log(1, 1, x, spare, count));
        exercises.add(kernels -> kernels.logOfFolded(false, x, spare, count));
        exercises.add(kernels -> kernels.polynomial(coefficients, x, count));
        exercises.add(kernels -> kernels.withOppositeSign(spare, x, count));
        exercises.add(kernels -> kernels.foldedProduct(x, x, count));
        exercises.add(kernels -> kernels.weigh(x, x, spare, count));
        exercises.add(kernels -> kernels.coordinates(x, x, 0, weights, 1, 1, spare));
        exercises.add(kernels -> kernels.accumulate(x, rows, weights, spare));
        for (int terms = 2; terms <= MOST_TERMS; terms++) {
            int width = terms;
            int[] tuples = new int[rowCount * terms];
            exercises.add(kernels -> kernels.sumRows(x, tuples, width, spare));
        }
        return exercises;
    }

    /** The better of two, since the thread may lose its processor in one. */
    private long bestTime(Consumer<Kernels> exercise, Kernels kernels) {
        return Math.min(time(exercise, kernels), time(exercise, kernels));
    }

    private long time(Consumer<Kernels> exercise, Kernels kernels) {
        Arrays.fill(x, 0.5);
        long start = System.nanoTime();
        exercise.accept(kernels);
        return System.nanoTime() - start;
    }
}
