package org.aep4j.internal.frontier;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An engine's threads and memory budget. It halves a range of nodes into pieces, which idle threads steal. */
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
    private final boolean ownsPool;
    private @Nullable ForkJoinPool pool;
    private final AtomicBoolean closed;

    private Scheduler(int threads, long memory, @Nullable ForkJoinPool pool, AtomicBoolean closed) {
        this.closed = closed;
        this.threads = threads;
        this.memory = memory;
        this.pool = pool;
        this.ownsPool = pool == null;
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
     * Processes [0, count) in pieces that start at multiples of the grain. The first exception of the job is thrown
     * here as it is, once no piece is running.
     *
     * @return whether every piece was processed
     */
    public <W> boolean run(long count, long grain, Crew<W> crew, Job<W> job) {
        Range<W> range = new Range<>(count, grain, crew, job);
        long pieces = (count + grain - 1) / grain;
        if (pieces < FEWEST_PARALLEL_PIECES || (ownsPool && threads == 1)) {
            for (long piece = 0; piece < pieces && !range.abandoned; piece++) {
                range.process(piece);
            }
        } else {
            runInPool(range, new Halves(range, 0, pieces));
        }
        Throwable failure = range.failure.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
        return !range.abandoned;
    }

    private void runInPool(Range<?> range, Halves task) {
        try {
            pool().submit(task).get();
        } catch (InterruptedException e) {
            range.fail(new CancellationException("the call was interrupted"));
            Thread.currentThread().interrupt();
            // Blocking would clear the interrupt, which running pieces are looking for. They end within moments.
            while (!task.isDone()) {
                Thread.onSpinWait();
            }
        } catch (ExecutionException e) {
            range.fail(Objects.requireNonNullElse(e.getCause(), new IllegalStateException(e)));
        }
    }

    private synchronized ForkJoinPool pool() {
        checkOpen();
        if (pool == null) {
            pool = new ForkJoinPool(threads);
        }
        return pool;
    }

    public void checkOpen() {
        if (closed.get()) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    @Override
    public synchronized void close() {
        closed.set(true);
        if (ownsPool && pool != null) {
            pool.shutdown();
        }
    }

    private final class Range<W> {
        private final long count;
        private final long grain;
        private final Crew<W> crew;
        private final Job<W> job;
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private volatile boolean abandoned;

        Range(long count, long grain, Crew<W> crew, Job<W> job) {
            this.count = count;
            this.grain = grain;
            this.crew = crew;
            this.job = job;
        }

        void fail(Throwable cause) {
            failure.compareAndSet(null, cause);
            abandoned = true;
        }

        void process(long piece) {
            W workspace = crew.acquire();
            try {
                checkOpen();
                long first = piece * grain;
                if (!job.process(workspace, first, Math.min(grain, count - first))) {
                    abandoned = true;
                }
            } catch (RuntimeException | Error e) {
                // Thrown through the pool, it would come back as a copy.
                fail(e);
            } finally {
                crew.release(workspace);
            }
        }
    }

    @SuppressWarnings("serial") // Tasks never leave the JVM.
    private static final class Halves extends RecursiveAction {
        private final Range<?> range;
        private final long from;
        private final long to;

        Halves(Range<?> range, long from, long to) {
            this.range = range;
            this.from = from;
            this.to = to;
        }

        @Override
        protected void compute() {
            if (range.abandoned) {
                return;
            }
            if (to - from == 1) {
                range.process(from);
            } else {
                long middle = (from + to) >>> 1;
                invokeAll(new Halves(range, from, middle), new Halves(range, middle, to));
            }
        }
    }
}
