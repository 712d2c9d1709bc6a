package org.aep4j.internal.simulation;

import org.aep4j.internal.frontier.Crew;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.kernel.KernelSource;

/** The samplers of one call, with its threads and its clock. */
final class Samplers {
    /** One of a round's tasks. They are fixed by the round alone, so the threads change no bit. */
    interface Task {
        /** Returns false if time ran out. */
        boolean run(Sampler sampler, int index);
    }

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final Watch watch;
    private final Crew<Sampler> crew;
    private boolean hasResult;

    Samplers(Experiment experiment, Scheduler scheduler, KernelSource kernels, Watch watch) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.watch = watch;
        long bytes = (64 << 10) + 4L * experiment.variables() * Sampler.TILE * Double.BYTES;
        this.crew = new Crew<>(scheduler.workers(bytes), () -> experiment.newSampler(kernels.current()));
    }

    boolean run(int tasks, Task task) {
        boolean finished = scheduler.run(tasks, 1, crew, (sampler, index, one) -> task.run(sampler, (int) index));
        hasResult |= finished;
        return finished;
    }

    /** Samples the loaded points. Returns false if time has run out, which it does not before there is a result. */
    boolean sample(Sampler sampler, int count) {
        sampler.math().use(kernels.current());
        sampler.sample(count);
        watch.count(count);
        return !hasResult || !watch.isOutOfTime();
    }
}
