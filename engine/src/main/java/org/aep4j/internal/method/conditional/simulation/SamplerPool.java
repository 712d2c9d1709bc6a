package org.aep4j.internal.method.conditional.simulation;

import java.util.function.Function;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** The workers of one call, each with a {@link Sampler} as its workspace. */
final class SamplerPool {
    /**
     * With {@link #ARRAYS_PER_VARIABLE}, an estimate of a sampler's memory, by which the memory budget limits the
     * workers. Cost only.
     */
    private static final long BASE_BYTES = 64 << 10;

    private static final long ARRAYS_PER_VARIABLE = 4;

    /** One task of a round. The round alone decides its tasks, so the number of threads changes no bit. */
    interface SamplingTask {
        /** Returns false if time ran out. */
        boolean run(Sampler sampler, int index);
    }

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final WorkspacePool<Sampler> workspaces;
    private final double shift;
    private boolean hasResult;

    SamplerPool(Integrand integrand, Scheduler scheduler, KernelSource kernels, CallMonitor monitor) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.monitor = monitor;
        long bytes = BASE_BYTES + ARRAYS_PER_VARIABLE * integrand.variables() * Sampler.TILE * Double.BYTES;
        this.workspaces = new WorkspacePool<>(scheduler.workers(bytes), () -> integrand.newSampler(kernels.current()));
        this.shift = 0;
    }

    private SamplerPool(SamplerPool other, double shift) {
        this.scheduler = other.scheduler;
        this.kernels = other.kernels;
        this.monitor = other.monitor;
        this.workspaces = other.workspaces;
        this.shift = shift;
    }

    /** The same samplers, for a separate run with the threshold moved by this much. */
    SamplerPool shifted(double by) {
        return new SamplerPool(this, by);
    }

    /** Runs the tasks of a round. Returns false if time ran out. */
    boolean run(int tasks, SamplingTask task) {
        boolean finished = scheduler.run(tasks, 1, workspaces, (sampler, index, one) -> task.run(sampler, (int) index));
        hasResult |= finished;
        return finished;
    }

    /** Does a few tiles of work on the calling thread, between rounds. Its points are not counted. */
    <T> T withIdleSampler(Function<Sampler, T> work) {
        return work.apply(workspaces.anyIdle());
    }

    /**
     * Evaluates and counts the loaded points. Returns false if time has run out and there is a result to fall back on.
     * A first round goes on until the call's deadline stops it.
     */
    boolean sample(Sampler sampler, int count) {
        sampler.math().use(kernels.current());
        sampler.sample(shift, count);
        monitor.count(count);
        return !hasResult || !monitor.isOutOfTime();
    }
}
