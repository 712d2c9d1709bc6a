package org.aep4j.bench;

import java.util.Arrays;
import java.util.Objects;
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
}
