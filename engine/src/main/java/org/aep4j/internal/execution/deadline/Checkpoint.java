package org.aep4j.internal.execution.deadline;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where work stops for the {@link Deadline} of its call. The deadline is bound to the thread, because much of a call's
 * set-up is done inside a model that many calls share, such as fitting a marginal's tables on first use.
 *
 * <p>{@code TileMath} has checkpoints, so only a long loop that makes no use of it needs its own. Code that may pass one
 * must publish nothing to a shared cache before it is whole, and must not run in a static initialiser.
 */
public final class Checkpoint {
    /** Reading the clock costs about as much as this many polls, so only one in as many does. */
    private static final int POLLS_PER_CHECK = 16;

    private static final ThreadLocal<Checkpoint> OF_THREAD = new ThreadLocal<>();

    private Deadline deadline;
    private int pollsLeft = POLLS_PER_CHECK;

    private Checkpoint(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Does work under a deadline, on this thread. Calls may nest, and each then keeps to its own. */
    public static <T extends @Nullable Object> T under(Deadline deadline, Supplier<T> work) {
        Checkpoint outer = OF_THREAD.get();
        OF_THREAD.set(new Checkpoint(deadline));
        try {
            return work.get();
        } finally {
            OF_THREAD.set(outer);
        }
    }

    /** The deadline that this thread works under. Outside a call it never comes. */
    public static Deadline deadline() {
        Checkpoint own = OF_THREAD.get();
        return own == null ? Deadline.NONE : own.deadline;
    }

    /**
     * Takes a few nanoseconds, and belongs after each millisecond of work or sooner.
     *
     * @throws OutOfTimeException if the call is overdue
     * @throws java.util.concurrent.CancellationException if it is cancelled
     */
    public static void poll() {
        Checkpoint own = OF_THREAD.get();
        if (own != null) {
            own.count();
        }
    }

    /** As {@link #poll}, but it always reads the clock. For a loop whose steps may take many milliseconds. */
    public static void check() {
        deadline().check();
    }

    private void count() {
        if (--pollsLeft == 0) {
            pollsLeft = POLLS_PER_CHECK;
            deadline.check();
        }
    }

    /** The work's result, or else the fallback's if the call becomes overdue first. */
    public static <T extends @Nullable Object> T attempt(Supplier<T> work, Supplier<T> fallback) {
        try {
            return work.get();
        } catch (OutOfTimeException e) {
            return outside(fallback);
        }
    }

    /** Runs code that must not be unwound. A user's code is such, and may itself use built-in marginals or make models. */
    public static <T extends @Nullable Object> T outside(Supplier<T> code) {
        return under(Deadline.NONE, code);
    }

    /** As {@link #outside}, for code without a result. */
    public static void runOutside(Runnable code) {
        outside(() -> {
            code.run();
            return true;
        });
    }

    /** Polls, and then takes one value of a user's function as {@link #outside} would, but without allocating. */
    public static double userValue(DoubleSupplier function) {
        Checkpoint own = OF_THREAD.get();
        if (own == null) {
            return function.getAsDouble();
        }
        own.count();
        Deadline suspended = own.deadline;
        int pollsLeft = own.pollsLeft;
        own.deadline = Deadline.NONE;
        try {
            return function.getAsDouble();
        } finally {
            own.deadline = suspended;
            own.pollsLeft = pollsLeft;
        }
    }
}
