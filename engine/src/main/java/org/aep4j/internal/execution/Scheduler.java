package org.aep4j.internal.execution;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.execution.deadline.OutOfTimeException;
import org.jspecify.annotations.Nullable;

/**
 * An engine's threads and memory budget, and a work-stealing parallel loop on them. A loop's index range is cut into
 * chunks. The caller works through them itself, and the {@link HelperThreads} take turns among all the callers.
 *
 * <p>A caller waits only for chunks of its own that are already running, so no call can hold up or deadlock another,
 * whichever thread it comes from.
 */
public final class Scheduler implements AutoCloseable {
    /**
     * The fewest chunks for which waking other threads saves more than it costs. Chosen, not fitted; affects only the
     * cost.
     */
    private static final int FEWEST_PARALLEL_CHUNKS = 4;

    /**
     * The smallest memory budget, in bytes, and the least share of it that a thread gets. Chosen, not fitted; affects
     * only the cost.
     */
    public static final long LEAST_MEMORY = 256 << 10;

    /** The body of a parallel loop. */
    public interface Job<W> {
        /** Processes the chunk [first, first + count). Returns false to abandon the whole loop. */
        boolean process(W workspace, long first, long count);
    }

    private final int threads;
    private final long memory;
    private final HelperThreads helpers;
    private final AtomicBoolean closed;

    private Scheduler(int threads, long memory, @Nullable ForkJoinPool pool, AtomicBoolean closed) {
        this.closed = closed;
        this.threads = threads;
        this.memory = memory;
        this.helpers = new HelperThreads(threads - 1, pool);
    }

    /** A scheduler with a pool of its own. The threads include the caller's, and the memory is in bytes. */
    public static Scheduler owning(int threads, long memory) {
        return new Scheduler(threads, memory, null, new AtomicBoolean());
    }

    /** A scheduler on the user's pool, which it never shuts down. */
    public static Scheduler borrowing(ForkJoinPool pool, long memory) {
        return new Scheduler(pool.getParallelism(), memory, pool, new AtomicBoolean());
    }

    /** A single-threaded scheduler with a share of the memory, for one of several calls that run side by side. */
    public Scheduler oneThread() {
        return new Scheduler(1, Math.max(memory / threads, Math.min(memory, LEAST_MEMORY)), null, closed);
    }

    public int threads() {
        return threads;
    }

    /** How many workers fit in the memory budget, if each needs at least this many bytes. Never fewer than one. */
    public int workers(long leastBytes) {
        return (int) Math.max(1, Math.min(threads, memory / leastBytes));
    }

    public long bytesPerWorker(int workers) {
        return memory / workers;
    }

    /**
     * Processes [0, count) in chunks of {@code grain} indexes, under the caller's deadline. The first exception of the
     * job is rethrown here as it is, once no chunk is running.
     *
     * @return whether every chunk was processed, which it is not if the job gave up or the hard deadline passed
     */
    public <W> boolean run(long count, long grain, WorkspacePool<W> workspaces, Job<W> job) {
        return new ParallelLoop<>(count, grain, workspaces, job).run();
    }

    public void checkOpen() {
        if (closed.get()) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    @Override
    public void close() {
        closed.set(true);
        helpers.close();
    }

    /** The state of one call of {@link Scheduler#run}. The caller is worker 0. */
    private final class ParallelLoop<W> {
        private final long count;
        private final long grain;
        private final WorkspacePool<W> workspaces;
        private final Job<W> job;
        private final int workers;
        private final WorkStealingRanges chunks;
        private final Thread caller = Thread.currentThread();
        private final Deadline deadline = Checkpoint.deadline();
        private final AtomicInteger busyHelpers = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private volatile boolean abandoned;

        ParallelLoop(long count, long grain, WorkspacePool<W> workspaces, Job<W> job) {
            long chunkCount = (count + grain - 1) / grain;
            this.count = count;
            this.grain = grain;
            this.workspaces = workspaces;
            this.job = job;
            this.workers = chunkCount < FEWEST_PARALLEL_CHUNKS
                    ? 1
                    : (int) Math.min(chunkCount, Math.min(threads, workspaces.size()));
            this.chunks = new WorkStealingRanges(chunkCount, workers);
        }

        boolean run() {
            if (workers == 1) {
                work(0, () -> false);
            } else {
                workWithHelpers();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
            }
            return !abandoned;
        }

        private void workWithHelpers() {
            List<HelperThreads.HelperTask> tasks = IntStream.range(1, workers)
                    .<HelperThreads.HelperTask>mapToObj(worker -> shouldYield -> help(worker, shouldYield))
                    .toList();
            helpers.offer(tasks);
            work(0, () -> false);
            // Unlike wait(), park() leaves the interrupt flag set, where the running chunks look for a cancellation.
            while (busyHelpers.get() > 0) {
                LockSupport.park(this);
            }
            helpers.withdraw(Set.copyOf(tasks));
        }

        private boolean help(int worker, BooleanSupplier shouldYield) {
            busyHelpers.incrementAndGet();
            try {
                return Checkpoint.under(deadline, () -> work(worker, shouldYield));
            } finally {
                if (busyHelpers.decrementAndGet() == 0) {
                    LockSupport.unpark(caller);
                }
            }
        }

        /**
         * Processes chunks until none is left or it is asked to yield, and returns whether it yielded. A worker that
         * gets no chunk touches neither the workspaces nor the job, so it may start after the loop has ended.
         */
        private boolean work(int worker, BooleanSupplier shouldYield) {
            W workspace = null;
            try {
                for (long chunk = take(worker); chunk != WorkStealingRanges.NONE; chunk = take(worker)) {
                    checkOpen();
                    if (worker == 0 && workers > 1) {
                        helpers.submitIfNeeded();
                    }
                    workspace = workspace == null ? workspaces.acquire() : workspace;
                    long first = chunk * grain;
                    if (!job.process(workspace, first, Math.min(grain, count - first))) {
                        abandoned = true;
                    } else if (shouldYield.getAsBoolean()) {
                        return true;
                    }
                }
            } catch (OutOfTimeException e) {
                abandoned = true;
            } catch (Throwable e) {
                failure.compareAndSet(null, e);
                abandoned = true;
            } finally {
                if (workspace != null) {
                    workspaces.release(workspace);
                }
            }
            return false;
        }

        private long take(int worker) {
            return abandoned ? WorkStealingRanges.NONE : chunks.take(worker);
        }
    }
}
