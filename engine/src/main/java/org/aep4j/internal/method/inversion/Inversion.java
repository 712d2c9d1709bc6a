package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Inverts a form's transform along contours through saddle points. Neighbouring thresholds share the transform. */
public final class Inversion {
    /** Enough thresholds to pay for a contour that another thread has too. */
    private static final int GRAIN = 256;

    private static final long WORKER_BYTES = 256 << 10;
    private static final long TYPICAL_NODES = 100;

    private final Scheduler scheduler;
    private final KernelSource kernels;

    public Inversion(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    public List<Outcome> cdf(QuadraticForm form, double[] thresholds, Options options) {
        CallMonitor monitor = new CallMonitor(options);
        monitor.plan(TYPICAL_NODES * thresholds.length);
        kernels.announce(TYPICAL_NODES * thresholds.length);
        int[] order = IntStream.range(0, thresholds.length).toArray();
        DoubleArrays.quickSortIndirect(order, thresholds);
        Outcome[] outcomes = new Outcome[thresholds.length];
        Arrays.fill(outcomes, Outcome.UNKNOWN);
        WorkspacePool<ContourWorker> workspaces = new WorkspacePool<>(
                scheduler.workers(WORKER_BYTES),
                () -> new ContourWorker(form, new TileMath(kernels.current(), HyperbolicArc.NODES), options, monitor));
        scheduler.run(thresholds.length, GRAIN, workspaces, (run, first, count) -> {
            run.math.use(kernels.current());
            for (int i = (int) first; i < first + count; i++) {
                outcomes[order[i]] = run.cdf(thresholds[order[i]]);
            }
            return true;
        });
        return List.of(outcomes);
    }
}
