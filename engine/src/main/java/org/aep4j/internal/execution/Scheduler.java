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
 * An engine's threads and memory budget. A caller works through its own range of pieces, and the {@link HelperThreads} take
 * turns among all the callers. A caller waits only for pieces of its own that are already running, so no call can hold
 * up or deadlock another, whichever thread it comes from.
 */
public final class Scheduler implements AutoCloseable {
    /** With fewer pieces than this, waking other threads costs more than it saves. */
    private static final int FEWEST_PARALLEL_PIECES = 4;

    public static final long LEAST_MEMORY = 256 << 10;

    /** The work on one piece of a range. */
    public interface Job<W> {
        /** Returns false to give up the whole range. */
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

    public static Scheduler owning(int threads, long memory) {
        return new Scheduler(threads, memory, null, new AtomicBoolean());
    }

    public static Scheduler borrowing(ForkJoinPool pool, long memory) {
        return new Scheduler(pool.getParallelism(), memory, pool, new AtomicBoolean());
    }

    /** For one of several calls that run side by side: it stays on its thread, with a share of the memory. */
    public Scheduler oneThread() {
        return new Scheduler(1, Math.max(memory / threads, Math.min(memory, LEAST_MEMORY)), null, closed);
    }

    public int threads() {
        return threads;
    }

    /** How many workers the budget has room for, if each needs at least this many bytes. */
    public int workers(long leastBytes) {
        return (int) Math.max(1, Math.min(threads, memory / leastBytes));
    }

    public long bytesPerWorker(int workers) {
        return memory / workers;
    }

    /**
     * Processes [0, count) in pieces that start at multiples of the grain, under the caller's deadline. The first
     * exception of the job is thrown here as it is, once no piece is running.
     *
     * @return whether every piece was processed, which it is not if the job gave up or the call became overdue
     */
    public <W> boolean run(long count, long grain, WorkspacePool<W> workspaces, Job<W> job) {
        return new Range<>(count, grain, workspaces, job).run();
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

    /** One call of {@link #run}. The caller is worker 0. */
    private final class Range<W> {
        private final long count;
        private final long grain;
        private final WorkspacePool<W> workspaces;
        private final Job<W> job;
        private final int workers;
        private final WorkStealingRanges pieces;
        private final Thread caller = Thread.currentThread();
        private final Deadline deadline = Checkpoint.deadline();
        private final AtomicInteger busyHelpers = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private volatile boolean abandoned;

        Range(long count, long grain, WorkspacePool<W> workspaces, Job<W> job) {
            long total = (count + grain - 1) / grain;
            this.count = count;
            this.grain = grain;
            this.workspaces = workspaces;
            this.job = job;
            this.workers =
                    total < FEWEST_PARALLEL_PIECES ? 1 : (int) Math.min(total, Math.min(threads, workspaces.size()));
            this.pieces = new WorkStealingRanges(total, workers);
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
                throw thrown instanceof RuntimeException own ? own : new IllegalStateException(thrown);
            }
            return !abandoned;
        }

        private void workWithHelpers() {
            List<HelperThreads.Task> tasks = IntStream.range(1, workers)
                    .<HelperThreads.Task>mapToObj(worker -> yields -> help(worker, yields))
                    .toList();
            helpers.offer(tasks);
            work(0, () -> false);
            // Parking leaves an interrupt set, which the running pieces are looking for.
            while (busyHelpers.get() > 0) {
                LockSupport.park(this);
            }
            helpers.withdraw(Set.copyOf(tasks));
        }

        private boolean help(int worker, BooleanSupplier yields) {
            busyHelpers.incrementAndGet();
            try {
                return Checkpoint.under(deadline, () -> work(worker, yields));
            } finally {
                if (busyHelpers.decrementAndGet() == 0) {
                    LockSupport.unpark(caller);
                }
            }
        }

        /** Returns whether it yielded. A worker without a piece touches neither crew nor job, so it may come late. */
        private boolean work(int worker, BooleanSupplier yields) {
            W workspace = null;
            try {
                for (long piece = take(worker); piece != WorkStealingRanges.NONE; piece = take(worker)) {
                    checkOpen();
                    if (worker == 0 && workers > 1) {
                        helpers.summon();
                    }
                    workspace = workspace == null ? workspaces.acquire() : workspace;
                    long first = piece * grain;
                    if (!job.process(workspace, first, Math.min(grain, count - first))) {
                        abandoned = true;
                    } else if (yields.getAsBoolean()) {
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
            return abandoned ? WorkStealingRanges.NONE : pieces.take(worker);
        }
    }
}
