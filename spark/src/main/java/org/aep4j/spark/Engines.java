package org.aep4j.spark;

import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import org.aep4j.Backend;
import org.aep4j.Engine;
import org.aep4j.Options;
import org.apache.spark.TaskContext;

/** An executor's engines. Each serves one task at a time with that task's cores, and is kept for its stencils. */
final class Engines {
    private static final Map<Integer, Queue<Engine>> IDLE = new ConcurrentHashMap<>();

    private Engines() {}

    /** Runs the work on one of this executor's engines. The call is cancelled if Spark kills its task. */
    @SuppressWarnings("deprecation") // Spark 4.0 has no other way to ask for the cores.
    static <T> T call(Options options, BiFunction<Engine, Options, T> work) {
        TaskContext task = TaskContext.get();
        int cores = task == null ? 1 : task.cpus();
        Queue<Engine> idle = IDLE.computeIfAbsent(cores, any -> new ConcurrentLinkedQueue<>());
        Engine engine = Objects.requireNonNullElseGet(idle.poll(), () -> open(cores));
        try {
            return work.apply(engine, task == null ? options : options.withCancellation(task::isInterrupted));
        } finally {
            idle.add(engine);
        }
    }

    /** Opens an engine with a fixed back end. The automatic one would warm its kernels on a core of another task. */
    private static Engine open(int cores) {
        try (Engine probe = Engine.builder().threads(1).build()) {
            Backend backend = probe.scalarReason().isPresent() ? Backend.SCALAR : Backend.VECTOR;
            return Engine.builder().threads(cores).backend(backend).build();
        }
    }
}
