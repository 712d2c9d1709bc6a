package org.aep4j.bench;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** A stopwatch for jobs that take a millisecond or more, in a JVM that is warm. */
final class Timing {
    private Timing() {}

    static double medianNanos(Supplier<?> job, int repeats) {
        long[] nanos = new long[repeats];
        for (int i = 0; i < repeats; i++) {
            long start = System.nanoTime();
            Objects.requireNonNull(job.get());
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return (double) nanos[repeats / 2];
    }

    /**
     * Repeats a job on fresh input for so many seconds, or once. The earlier half of the repetitions only warm it up.
     */
    static <T> double warmMedianNanos(Supplier<T> input, Function<T, ?> job, double seconds) {
        DoubleArrayList nanos = new DoubleArrayList();
        long begin = System.nanoTime();
        do {
            T fresh = input.get();
            nanos.add(medianNanos(() -> job.apply(fresh), 1));
        } while ((double) (System.nanoTime() - begin) < 1e9 * seconds);
        double[] later = nanos.doubleStream().skip(nanos.size() / 2).sorted().toArray();
        return later[later.length / 2];
    }
}
