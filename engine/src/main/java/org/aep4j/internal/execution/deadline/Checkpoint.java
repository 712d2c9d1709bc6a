package org.aep4j.internal.execution.deadline;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cooperative cancellation: the points at which work stops for the {@link Deadline} of its call. The deadline is bound
 * to the thread, because much of a call's set-up is done inside a model that many calls share, such as fitting a
 * marginal's interpolants on first use.
 *
 * <p>{@code TileMath} has checkpoints, so only a long loop that makes no use of it needs its own. Code that may reach
 * one must publish nothing to a shared cache before it is whole, and must not run in a static initialiser.
 */
public final class Checkpoint {
    /**
     * One poll in this many reads the clock, which costs about as much as this many polls. It affects only the cost,
     * and how soon work stops.
     */
    private static final int POLLS_PER_CHECK = 16;

    private static final ThreadLocal<Checkpoint> OF_THREAD = new ThreadLocal<>();

    private Deadline deadline;
    private int pollsLeft = POLLS_PER_CHECK;

    private Checkpoint(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Runs work under a deadline, on this thread. Calls may nest, and each then keeps to its own. */
    public static <T extends @Nullable Object> T under(Deadline deadline, Supplier<T> work) {
        Checkpoint outer = OF_THREAD.get();
        OF_THREAD.set(new Checkpoint(deadline));
        try {
            return work.get();
        } finally {
            OF_THREAD.set(outer);
        }
    }

    /** The deadline that this thread works under. Outside a call it never expires. */
    public static Deadline deadline() {
        Checkpoint current = OF_THREAD.get();
        return current == null ? Deadline.NONE : current.deadline;
    }

    /**
     * A checkpoint that takes a few nanoseconds. It belongs after each millisecond of work or sooner.
     *
     * @throws OutOfTimeException if the hard deadline has passed
     * @throws CancellationException if the call is cancelled
     */
    public static void poll() {
        Checkpoint current = OF_THREAD.get();
        if (current != null) {
            current.countPoll();
        }
    }

    /** As {@link #poll}, but it always reads the clock. For a loop whose steps may take many milliseconds. */
    public static void check() {
        deadline().check();
    }

    private void countPoll() {
        if (--pollsLeft == 0) {
            pollsLeft = POLLS_PER_CHECK;
            deadline.check();
        }
    }

    /** The work's result, or the fallback's if the hard deadline passes first. The fallback has no deadline. */
    public static <T extends @Nullable Object> T attempt(Supplier<T> work, Supplier<T> fallback) {
        try {
            return work.get();
        } catch (OutOfTimeException e) {
            return withoutDeadline(fallback);
        }
    }

    /**
     * Runs work whose result must not depend on the time. It sees no timeout, so it never settles for less, and the
     * hard deadline unwinds it as a cancellation would.
     *
     * @throws OutOfTimeException if the hard deadline passes first
     */
    public static <T extends @Nullable Object> T wholeOrNotAtAll(Supplier<T> work) {
        Deadline outer = deadline();
        outer.check();
        try {
            return under(outer.asCancellation(), work);
        } catch (CancellationException e) {
            outer.check();
            throw e;
        }
    }

    /**
     * Runs code with checkpoints disabled. A user's code must not be unwound by one, and may reach one if it uses
     * built-in marginals or makes models.
     */
    public static <T extends @Nullable Object> T withoutDeadline(Supplier<T> code) {
        return under(Deadline.NONE, code);
    }

    /** As {@link #withoutDeadline}, for code without a result. */
    public static void runWithoutDeadline(Runnable code) {
        withoutDeadline(() -> {
            code.run();
            return true;
        });
    }

    /**
     * Polls, and then takes one value of a user's function as {@link #withoutDeadline} would, but without allocating.
     */
    public static double userValue(DoubleSupplier function) {
        Checkpoint current = OF_THREAD.get();
        if (current == null) {
            return function.getAsDouble();
        }
        current.countPoll();
        Deadline suspended = current.deadline;
        int pollsLeft = current.pollsLeft;
        current.deadline = Deadline.NONE;
        try {
            return function.getAsDouble();
        } finally {
            current.deadline = suspended;
            current.pollsLeft = pollsLeft;
        }
    }
}
