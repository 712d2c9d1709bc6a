package org.aep4j.internal.execution;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The pool threads of an engine, which serve its callers' parallel loops round robin. No caller depends on them: work
 * that finds no helper is done by its caller.
 */
final class HelperThreads {
    /** One worker's part in a parallel loop. */
    interface HelperTask {
        /** Works until nothing is left, or until asked to yield between two chunks. Returns whether it yielded. */
        boolean help(BooleanSupplier shouldYield);
    }

    private final int size;
    private final boolean ownsPool;
    private @Nullable ForkJoinPool pool;
    private boolean closed;
    private final ArrayDeque<HelperTask> queue = new ArrayDeque<>();

    /** The length of the queue, for reading without the lock. */
    private volatile int waiting;

    /** The helpers that have been submitted to the pool and have not ended. */
    private final AtomicInteger submitted = new AtomicInteger();

    /** Those of them that have not yet begun to run. */
    private final AtomicInteger starting = new AtomicInteger();

    /** At most {@code size} helpers run at once. Without a pool, it makes its own when one is first needed. */
    HelperThreads(int size, @Nullable ForkJoinPool pool) {
        this.size = size;
        this.pool = pool;
        this.ownsPool = pool == null;
    }

    synchronized void offer(Collection<? extends HelperTask> tasks) {
        queue.addAll(tasks);
        waiting = queue.size();
    }

    /** Drops those of the tasks that no helper has taken. */
    synchronized void withdraw(Collection<? extends HelperTask> tasks) {
        if (!queue.isEmpty()) {
            queue.removeIf(tasks::contains);
            waiting = queue.size();
        }
    }

    /**
     * Submits helpers for the waiting tasks. Callers do so between their chunks, since a helper may have given its
     * thread back to a borrowed pool.
     */
    void submitIfNeeded() {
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

    /** A helper's main loop. */
    private void serve(ForkJoinPool threads) {
        // A borrowed thread is given back when the pool has other work, which would otherwise wait for a whole pass.
        BooleanSupplier shouldReturnThread = () -> !ownsPool && starting.get() == 0 && threads.hasQueuedSubmissions();
        BooleanSupplier shouldYield = () -> waiting > starting.get() || shouldReturnThread.getAsBoolean();
        for (HelperTask task = firstTask(); task != null; ) {
            task = nextTask(task.help(shouldYield) ? task : null, shouldReturnThread.getAsBoolean());
        }
    }

    private synchronized @Nullable HelperTask firstTask() {
        starting.decrementAndGet();
        return nextTask(null, false);
    }

    /** Queues the unfinished task, if any, and takes the first in the queue. Returns null if the helper is to end. */
    private synchronized @Nullable HelperTask nextTask(@Nullable HelperTask unfinished, boolean ends) {
        if (unfinished != null) {
            queue.add(unfinished);
        }
        HelperTask task = ends ? null : queue.poll();
        waiting = queue.size();
        if (task == null) {
            submitted.decrementAndGet();
        }
        return task;
    }

    /** Stops submitting helpers, and shuts the pool down unless it is borrowed. */
    synchronized void close() {
        closed = true;
        if (ownsPool && pool != null) {
            pool.shutdown();
        }
    }
}
