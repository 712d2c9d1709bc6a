package org.aep4j.internal.execution.deadline;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * When a call must end, and whether it has been cancelled. After the <em>soft deadline</em>, which is the timeout,
 * methods drop the pass in hand and return the one before. After the <em>hard deadline</em>, a grace period later,
 * whatever still runs is unwound from its next {@link Checkpoint}. Safe to share between threads.
 */
public final class Deadline {
    private static final long NEVER = Long.MAX_VALUE;

    /**
     * The fixed part of the grace period, which lets a first rough result be finished. The period is min(timeout,
     * GRACE) + GRACE_SHARE·timeout. Chosen as about half of the 0.2 s and 10% by which a call may exceed its timeout;
     * the rest is for unwinding, and for pauses of the JVM. It does not enter the stated error.
     */
    private static final long GRACE = TimeUnit.MILLISECONDS.toNanos(80);

    /** The part of the grace period that grows with the timeout. See {@link #GRACE}. */
    private static final double GRACE_SHARE = 0.04;

    /** The deadline of work that belongs to no call. It never expires. */
    static final Deadline NONE = new Deadline(System::nanoTime, 0, NEVER, NEVER, () -> false);

    private final LongSupplier clock;
    private final long start;

    /** The soft deadline, in nanoseconds from the start. */
    private final long soft;

    /** The hard deadline, in nanoseconds from the start. */
    private final long hard;

    private final BooleanSupplier cancellation;

    private Deadline(LongSupplier clock, long start, long soft, long hard, BooleanSupplier cancellation) {
        this.clock = clock;
        this.start = start;
        this.soft = soft;
        this.hard = hard;
        this.cancellation = cancellation;
    }

    /** The deadline of a call that starts now, by a clock of nanoseconds. */
    public static Deadline start(LongSupplier clock, Optional<Duration> timeout, BooleanSupplier cancellation) {
        long soft = timeout.map(TimeUnit.NANOSECONDS::convert).orElse(NEVER);
        // A conversion to long saturates, so a timeout of centuries is none.
        long hard = (long) ((1 + GRACE_SHARE) * (double) soft + (double) Math.min(soft, GRACE));
        return new Deadline(clock, clock.getAsLong(), soft, hard, cancellation);
    }

    /** The deadline of a first part of the call: both times from the call's start, multiplied by this share. */
    public Deadline firstPart(double share) {
        return hard == NEVER
                ? this
                : new Deadline(
                        clock, start, (long) (share * (double) soft), (long) (share * (double) hard), cancellation);
    }

    /** A deadline without a timeout, which is cancelled once this one is cancelled or past its hard deadline. */
    Deadline asCancellation() {
        return new Deadline(clock, start, NEVER, NEVER, () -> cancellation.getAsBoolean() || isPastHardDeadline());
    }

    public long elapsedNanos() {
        return clock.getAsLong() - start;
    }

    /** The soft deadline in nanoseconds from the start, or {@link Long#MAX_VALUE} if the call has no timeout. */
    public long softDeadlineNanos() {
        return soft;
    }

    public boolean isPastHardDeadline() {
        return hard != NEVER && elapsedNanos() >= hard;
    }

    public void checkCancelled() {
        if (cancellation.getAsBoolean()) {
            throw new CancellationException("the call was cancelled");
        }
    }

    void check() {
        checkCancelled();
        if (isPastHardDeadline()) {
            throw new OutOfTimeException();
        }
    }
}
