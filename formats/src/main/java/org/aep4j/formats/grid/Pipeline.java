package org.aep4j.formats.grid;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Answers scenarios on several threads, and hands the results on in their order. It holds a bounded number at a time.
 */
public final class Pipeline {
    /** A slow row holds up the others only once they are this many tasks ahead, for each thread. */
    private static final int TASKS_AHEAD = 64;

    private static final int MOST_ROWS_IN_A_TASK = 32;

    /** Takes the results. */
    public interface Sink {
        void accept(List<String> result) throws IOException;

        /** Called before the pipeline waits for the next result. */
        default void pause() throws IOException {}
    }

    private Pipeline() {}

    public static void run(
            Scenarios scenarios, int threads, Function<Scenarios.Scenario, List<String>> answer, Sink sink)
            throws IOException {
        int rows = (int) Math.max(Math.min(scenarios.length() / (4L * TASKS_AHEAD * threads), MOST_ROWS_IN_A_TASK), 1);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Deque<CompletableFuture<List<List<String>>>> pending = new ArrayDeque<>();
        try {
            for (List<Scenarios.Scenario> batch = scenarios.next(rows);
                    !batch.isEmpty();
                    batch = scenarios.next(rows)) {
                List<Scenarios.Scenario> task = batch;
                pending.add(CompletableFuture.supplyAsync(
                        () -> task.stream().map(answer).toList(), pool));
                if (pending.size() >= TASKS_AHEAD * threads) {
                    deliver(pending.remove(), sink);
                }
            }
            while (!pending.isEmpty()) {
                deliver(pending.remove(), sink);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static void deliver(CompletableFuture<List<List<String>>> task, Sink sink) throws IOException {
        if (!task.isDone()) {
            sink.pause();
        }
        try {
            for (List<String> result : task.join()) {
                sink.accept(result);
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException own ? own : e;
        }
    }
}
