package org.aep4j.internal.execution;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The pool threads of an engine, which help its callers round robin. No caller depends on them: work that finds no
 * helper is done by its caller.
 */
final class HelperThreads {
    /** Work for one helper. */
    interface Task {
        /** Works until nothing is left, or until asked to yield between two pieces. Returns whether it yielded. */
        boolean help(BooleanSupplier yields);
    }

    private final int size;
    private final boolean ownsPool;
    private @Nullable ForkJoinPool pool;
    private boolean closed;
    private final ArrayDeque<Task> queue = new ArrayDeque<>();

    /** The length of the queue, for reading without the lock. */
    private volatile int waiting;

    /** The helpers that have been submitted and have not ended, and those of them that have not begun. */
    private final AtomicInteger submitted = new AtomicInteger();

    private final AtomicInteger starting = new AtomicInteger();

    /** Without a pool, it makes its own when it is first needed. */
    HelperThreads(int size, @Nullable ForkJoinPool pool) {
        this.size = size;
        this.pool = pool;
        this.ownsPool = pool == null;
    }

    synchronized void offer(Collection<? extends Task> tasks) {
        queue.addAll(tasks);
        waiting = queue.size();
    }

    /** Drops those of the tasks that no helper has taken. */
    synchronized void withdraw(Collection<? extends Task> tasks) {
        if (!queue.isEmpty()) {
            queue.removeIf(tasks::contains);
            waiting = queue.size();
        }
    }

    /** Submits helpers for the waiting tasks. Callers do so between their pieces, since helpers may have made way. */
    void summon() {
        if (waiting > starting.get() && submitted.get() < size) {
            submit();
        }
    }

    private synchronized void submit() {
        while (!closed && waiting > starting.get() && submitted.get() < size) {
            if (pool == null) {
                pool = new ForkJoinPool(size);
            }
            ForkJoinPool threads = pool;
            threads.execute(() -> serve(threads));
            // Counted only once the pool has accepted it. The helper waits for this lock before it begins.
            submitted.incrementAndGet();
            starting.incrementAndGet();
        }
    }

    private void serve(ForkJoinPool threads) {
        // A helper that held a borrowed thread for a whole deep pass would keep its owner's tasks waiting.
        BooleanSupplier makesWay = () -> !ownsPool && starting.get() == 0 && threads.hasQueuedSubmissions();
        BooleanSupplier yields = () -> waiting > starting.get() || makesWay.getAsBoolean();
        for (Task task = first(); task != null; ) {
            task = next(task.help(yields) ? task : null, makesWay.getAsBoolean());
        }
    }

    private synchronized @Nullable Task first() {
        starting.decrementAndGet();
        return next(null, false);
    }

    /** Puts an unfinished task last, and takes the first. There is none if the helper is to end. */
    private synchronized @Nullable Task next(@Nullable Task unfinished, boolean ends) {
        if (unfinished != null) {
            queue.add(unfinished);
        }
        Task task = ends ? null : queue.poll();
        waiting = queue.size();
        if (task == null) {
            submitted.decrementAndGet();
        }
        return task;
    }

    /** Ends a pool of its own. */
    synchronized void close() {
        closed = true;
        if (ownsPool && pool != null) {
            pool.shutdown();
        }
    }
}
