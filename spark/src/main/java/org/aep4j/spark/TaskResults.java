package org.aep4j.spark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A task's latest results, by their calls. The optimiser's copies of a call are evaluated one after the other for each
 * row, and so find here what the first of them gave.
 */
final class TaskResults {
    /** How many results are cached: more than a query asks for in one row. */
    private static final int KEPT = 64;

    private static final Map<Long, TaskResults> BY_TASK = new ConcurrentHashMap<>();

    /** The least recently used comes first. */
    private final Map<Object, List<String>> results = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

    private TaskResults() {}

    /** The cached result of a call, or a new one. Nothing is cached outside a task, where queries look alike. */
    static List<String> reuse(Object call, Supplier<List<String>> work) {
        TaskContext task = TaskContext.get();
        if (task == null) {
            return work.get();
        }
        long id = task.taskAttemptId();
        TaskResults fresh = new TaskResults();
        TaskResults known = BY_TASK.putIfAbsent(id, fresh);
        if (known == null) {
            task.addTaskCompletionListener((TaskCompletionListener) ended -> BY_TASK.remove(id));
        }
        return (known == null ? fresh : known).get(call, work);
    }

    private synchronized List<String> get(Object call, Supplier<List<String>> work) {
        List<String> result = results.computeIfAbsent(call, any -> work.get());
        if (results.size() > KEPT) {
            results.remove(results.keySet().iterator().next());
        }
        return result;
    }
}
