package org.aep4j.cli.compare;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.aep4j.Options;

/** Time that several calls share. Each takes a share of what is left, so one that overruns is paid for by the rest. */
public final class TimeBudget {
    private final LongSupplier clock;
    private final long start;
    private final long total;

    /** Starts now, by a clock of nanoseconds. */
    public TimeBudget(LongSupplier clock, Duration time) {
        this.clock = clock;
        this.start = clock.getAsLong();
        this.total = TimeUnit.NANOSECONDS.convert(time);
    }

    public static TimeBudget of(Duration time) {
        return new TimeBudget(System::nanoTime, time);
    }

    public Duration spent() {
        return Duration.ofNanos(clock.getAsLong() - start);
    }

    /** At least a nanosecond, so that it can be a timeout. */
    public Duration left() {
        return Duration.ofNanos(Math.max(total - spent().toNanos(), 1));
    }

    public boolean isUsedUp() {
        return clock.getAsLong() - start >= total;
    }

    /** A budget that starts now, with this share of what is left. */
    public TimeBudget share(double share) {
        return from(Duration.ofNanos((long) Math.ceil(share * (double) left().toNanos())));
    }

    /** Another budget by the same clock, which starts now. */
    public TimeBudget from(Duration time) {
        return new TimeBudget(clock, time);
    }

    /** For a call that is of no use unless it is whole. */
    Options cancelling(Options options) {
        return options.withCancellation(this::isUsedUp);
    }
}
