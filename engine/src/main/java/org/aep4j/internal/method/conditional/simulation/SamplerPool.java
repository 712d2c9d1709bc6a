package org.aep4j.internal.method.conditional.simulation;

import java.util.function.Function;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** The samplers of one call, with its threads and its clock. */
final class SamplerPool {
    /** One of a round's tasks. They are fixed by the round alone, so the threads change no bit. */
    interface Task {
        /** Returns false if time ran out. */
        boolean run(Sampler sampler, int index);
    }

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final WorkspacePool<Sampler> workspaces;
    private final double shift;
    private boolean hasResult;

    SamplerPool(Integrand experiment, Scheduler scheduler, KernelSource kernels, CallMonitor monitor) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.monitor = monitor;
        long bytes = (64 << 10) + 4L * experiment.variables() * Sampler.TILE * Double.BYTES;
        this.workspaces = new WorkspacePool<>(scheduler.workers(bytes), () -> experiment.newSampler(kernels.current()));
        this.shift = 0;
    }

    private SamplerPool(SamplerPool other, double shift) {
        this.scheduler = other.scheduler;
        this.kernels = other.kernels;
        this.monitor = other.monitor;
        this.workspaces = other.workspaces;
        this.shift = shift;
    }

    /** The same samplers, for a run of its own with the threshold moved by this much. */
    SamplerPool shifted(double by) {
        return new SamplerPool(this, by);
    }

    boolean run(int tasks, Task task) {
        boolean finished = scheduler.run(tasks, 1, workspaces, (sampler, index, one) -> task.run(sampler, (int) index));
        hasResult |= finished;
        return finished;
    }

    /** A few tiles of work on the caller's thread, between rounds. Its points are not counted. */
    <T> T withOne(Function<Sampler, T> work) {
        return work.apply(workspaces.idleMember());
    }

    /** Samples the loaded points. Returns false if time has run out, which before a first result is only once the call is overdue. */
    boolean sample(Sampler sampler, int count) {
        sampler.math().use(kernels.current());
        sampler.sample(shift, count);
        monitor.count(count);
        return !hasResult || !monitor.isOutOfTime();
    }
}
