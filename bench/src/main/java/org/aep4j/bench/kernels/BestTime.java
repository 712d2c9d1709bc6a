package org.aep4j.bench.kernels;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;

/** A stopwatch for short jobs. It takes the best of many timings, which other processes then barely affect. */
final class BestTime {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final long MEASURING_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long MOST_WARMING_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A timing repeats the job for about this long, so that reading the clock does not count. */
    private static final double TIMING_NANOS = 20_000;

    /** A job that allocates more than this may still be boxing vectors. */
    private static final long MOST_BYTES = 512;

    private BestTime() {}

    /** The time of a job, once it has stopped getting faster. */
    static double nanos(Runnable job) {
        double best = measure(job, TIMING_NANOS);
        for (double before = Double.POSITIVE_INFINITY; best < 0.97 * before; ) {
            before = best;
            best = Math.min(best, measure(job, best));
        }
        return best;
    }

    /** The same for a job of vector kernels, which are slow for as long as they allocate. */
    static double vectorNanos(Runnable job) {
        for (long start = System.nanoTime(); System.nanoTime() - start < MOST_WARMING_NANOS; ) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            job.run();
            if (THREADS.getCurrentThreadAllocatedBytes() - before <= MOST_BYTES) {
                break;
            }
        }
        return nanos(job);
    }

    private static double measure(Runnable job, double expectedNanos) {
        int repeats = (int) Math.ceil(TIMING_NANOS / expectedNanos);
        long best = Long.MAX_VALUE;
        for (long end = System.nanoTime() + MEASURING_NANOS; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            for (int i = 0; i < repeats; i++) {
                job.run();
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        return (double) best / repeats;
    }
}
