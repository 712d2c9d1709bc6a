package org.aep4j.internal.frontier;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.aep4j.Options;
import org.aep4j.ProgressListener;

/** The clock and the progress of one call, shared by its workers. */
public final class Watch {
    private static final long REPORT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);

    private final long start = System.nanoTime();
    private final long timeout;
    private final ProgressListener listener;
    private final BooleanSupplier cancellation;
    private final AtomicLong evaluations = new AtomicLong();
    private volatile long deadline;
    private volatile long planned;
    private volatile long nextReport = REPORT_INTERVAL;

    public Watch(Options options) {
        Duration limit = options.timeout().orElse(null);
        this.timeout = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
        this.deadline = timeout;
        this.listener = options.progress();
        this.cancellation = options.cancellation();
        checkCancelled();
    }

    public void checkCancelled() {
        if (cancellation.getAsBoolean()) {
            throw new CancellationException("the call was cancelled");
        }
    }

    public long elapsedNanos() {
        return System.nanoTime() - start;
    }

    public boolean isOutOfTime() {
        return timeout != Long.MAX_VALUE && elapsedNanos() >= deadline;
    }

    /** At least a nanosecond. */
    public Duration timeLeft() {
        return Duration.ofNanos(Math.max(deadline - elapsedNanos(), 1));
    }

    /** Gives the next piece of work one of this many equal shares of the time that is left. */
    public void shareTimeLeft(int shares) {
        long now = elapsedNanos();
        deadline = now + (timeout - now) / shares;
    }

    public long counted() {
        return evaluations.get();
    }

    /** Sets the number of evaluations that the call needs in all, as far as is known. */
    public void plan(long total) {
        planned = total;
    }

    /** Also the place where a cancelled call ends. */
    public void count(long done) {
        checkCancelled();
        evaluations.addAndGet(done);
        if (elapsedNanos() >= nextReport) {
            report();
        }
    }

    private synchronized void report() {
        long now = elapsedNanos();
        if (now >= nextReport) {
            nextReport = now + REPORT_INTERVAL;
            long done = evaluations.get();
            listener.onProgress(done, Math.max(done, planned));
        }
    }
}
