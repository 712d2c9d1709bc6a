package org.aep4j.internal.kernel;

import static org.aep4j.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Calls each vector kernel until it outruns its scalar twin, which shows that C2 has compiled it. */
final class WarmUp {
    private static final int ROWS = 16;
    private static final int COUNT = ROWS * LANES;
    private static final int CALLS_PER_ROUND = 200;

    /** By now every kernel is in the compiler's queue, and more calls would only take its processor. */
    private static final int BUSY_ROUNDS = 8;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final double[] x = new double[COUNT];
    private final double[] spare = new double[COUNT];
    private final double[] weights = new double[ROWS];

    /** Returns false if the thread was interrupted, or if the vector kernels never became fast. */
    boolean run(Kernels vector, Kernels scalar) {
        List<Consumer<Kernels>> slow = exercises();
        long start = System.nanoTime();
        for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS; round++) {
            slow.removeIf(exercise -> time(exercise, vector) < 2 * time(exercise, scalar));
            if (slow.isEmpty()) {
                return true;
            }
            for (Consumer<Kernels> exercise : slow) {
                for (int call = 0; call < (round < BUSY_ROUNDS ? CALLS_PER_ROUND : CALLS_PER_ROUND / 10); call++) {
                    if (Thread.currentThread().isInterrupted()) {
                        return false;
                    }
                    time(exercise, vector);
                }
            }
            if (round >= BUSY_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return false;
    }

    private List<Consumer<Kernels>> exercises() {
        List<Consumer<Kernels>> exercises = new ArrayList<>();
        exercises.add(kernels -> kernels.exp(1, 1, x, spare, COUNT));
        exercises.add(kernels -> kernels.foldedExp(1, false, x, spare, COUNT));
        exercises.add(kernels -> kernels.log(1, 1, x, spare, COUNT));
        exercises.add(kernels -> kernels.logOfFolded(false, x, spare, COUNT));
        exercises.add(kernels -> kernels.coordinates(x, x, 0, weights, 1, 1, spare));
        int[] rows = new int[ROWS];
        exercises.add(kernels -> kernels.accumulate(x, rows, weights, spare));
        for (int terms = 2; terms <= 5; terms++) {
            int width = terms;
            int[] tuples = new int[ROWS * terms];
            exercises.add(kernels -> kernels.sumRows(x, tuples, width, spare));
        }
        return exercises;
    }

    private long time(Consumer<Kernels> exercise, Kernels kernels) {
        Arrays.fill(x, 0.5);
        long start = System.nanoTime();
        exercise.accept(kernels);
        return System.nanoTime() - start;
    }
}
