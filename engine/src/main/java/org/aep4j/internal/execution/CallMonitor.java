package org.aep4j.internal.execution;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.aep4j.Options;
import org.aep4j.ProgressListener;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;

/**
 * The clock and the progress of one part of a call, shared by its workers. Its time is up after the timeout in its
 * options, or when the whole call is due if that is sooner.
 */
public final class CallMonitor {
    private static final long REPORT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);

    private final Deadline call = Checkpoint.deadline();
    private final long start = call.elapsedNanos();
    private final long timeout;
    private final ProgressListener listener;
    private final AtomicLong evaluations = new AtomicLong();
    private volatile long deadline;
    private volatile long planned;
    private volatile long nextReport = REPORT_INTERVAL;

    public CallMonitor(Options options) {
        long own = options.timeout().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
        this.timeout = call.dueNanos() == Long.MAX_VALUE ? own : Math.min(own, call.dueNanos() - start);
        this.deadline = timeout;
        this.listener = options.progress();
        checkCancelled();
    }

    public void checkCancelled() {
        call.checkCancelled();
    }

    public long elapsedNanos() {
        return call.elapsedNanos() - start;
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
