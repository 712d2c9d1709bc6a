package org.aep4j.internal.execution.deadline;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When a call must end. Once it is <em>due</em>, methods start no further pass. A little later it is <em>overdue</em>,
 * and whatever still runs is unwound from its next {@link Checkpoint}. Safe to share between threads.
 */
public final class Deadline {
    private static final long NEVER = Long.MAX_VALUE;

    /**
     * The grace from due to overdue lets a first rough result be finished. It is this long, or as long as the timeout if
     * that is shorter, and then a share of the timeout. That is about half of the 0.2 s and 10% by which a call may exceed
     * its timeout; the rest is for unwinding, and for pauses of the JVM.
     */
    private static final long GRACE = TimeUnit.MILLISECONDS.toNanos(80);

    private static final double GRACE_SHARE = 0.04;

    /** That of work which belongs to no call. */
    static final Deadline NONE = new Deadline(System::nanoTime, 0, NEVER, NEVER, () -> false);

    private final LongSupplier clock;
    private final long start;

    /** In nanoseconds from the start. */
    private final long due;

    private final long overdue;
    private final BooleanSupplier cancellation;

    private Deadline(LongSupplier clock, long start, long due, long overdue, BooleanSupplier cancellation) {
        this.clock = clock;
        this.start = start;
        this.due = due;
        this.overdue = overdue;
        this.cancellation = cancellation;
    }

    /** Starts a call now, by a clock of nanoseconds. */
    public static Deadline start(LongSupplier clock, Optional<Duration> timeout, BooleanSupplier cancellation) {
        long due = timeout.map(TimeUnit.NANOSECONDS::convert).orElse(NEVER);
        // A conversion to long saturates, so a timeout of centuries is none.
        long overdue = (long) ((1 + GRACE_SHARE) * (double) due + (double) Math.min(due, GRACE));
        return new Deadline(clock, clock.getAsLong(), due, overdue, cancellation);
    }

    /** The deadline of a first part of the call, which is due and overdue after this share of the call's times. */
    public Deadline first(double share) {
        return overdue == NEVER
                ? this
                : new Deadline(
                        clock, start, (long) (share * (double) due), (long) (share * (double) overdue), cancellation);
    }

    public long elapsedNanos() {
        return clock.getAsLong() - start;
    }

    /** The elapsed time at which the call is due, or {@link Long#MAX_VALUE} if it has no timeout. */
    public long dueNanos() {
        return due;
    }

    public boolean isOverdue() {
        return overdue != NEVER && elapsedNanos() >= overdue;
    }

    public void checkCancelled() {
        if (cancellation.getAsBoolean()) {
            throw new CancellationException("the call was cancelled");
        }
    }

    void check() {
        checkCancelled();
        if (isOverdue()) {
            throw new OutOfTimeException();
        }
    }
}
