package org.aep4j.internal.method.cubes.bounds;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.numerics.kernel.KernelSource;

/**
 * What one piece of work may use, and has used. A pass that overruns is dropped whole, so whether it counts does not
 * depend on the order in which the threads ran.
 */
final class WorkBudget {
    /** A box costs about as much as this many of AEP's evaluations, for each of its own. */
    private static final int RELATIVE_COST = 8;

    final Scheduler scheduler;
    final KernelSource kernels;
    private final CallMonitor monitor;
    private final long limit;
    private final AtomicLong inPass = new AtomicLong();
    private long spent;

    WorkBudget(Scheduler scheduler, KernelSource kernels, CallMonitor monitor, long limit) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.monitor = monitor;
        this.limit = limit;
    }

    void startPass(double expected) {
        inPass.set(0);
        monitor.plan(monitor.counted() + (long) expected);
        kernels.announce((long) (Math.min(expected, 1e12) * RELATIVE_COST));
    }

    void count(long evaluations) {
        inPass.addAndGet(evaluations);
        monitor.count(evaluations);
    }

    boolean isExhausted() {
        return inPass.get() > left() || monitor.isOutOfTime();
    }

    /** Walks a tree as the pass that has been started. Returns its cost, or nothing if a limit stopped it. */
    OptionalLong walk(WorkspacePool<? extends DepthFirstTraversal> workspaces, NodeBuffer root) {
        return DepthFirstTraversal.walk(scheduler, workspaces, root, this::isExhausted)
                ? finishPass()
                : OptionalLong.empty();
    }

    /** Returns the cost of a pass that ran to its end, or nothing if it went over the limit. */
    OptionalLong finishPass() {
        if (inPass.get() > left()) {
            return OptionalLong.empty();
        }
        spent += inPass.get();
        return OptionalLong.of(inPass.get());
    }

    long left() {
        return limit - spent;
    }

    long spent() {
        return spent;
    }
}
