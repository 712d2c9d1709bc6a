package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The cdf of a quadratic form, by inverting its moment generating function along contours through saddle points.
 * Neighbouring thresholds share a contour. A call that gives nodes asks for the {@link HoltonNovosyolovMethod}, and is
 * handed on.
 */
public final class InversionMethod implements NumericalMethod {
    private static final MethodTraits TRAITS = MethodTraits.ofProbabilities(
            Method.INVERSION, ModelKind.QUADRATIC, MethodTraits.ErrorKind.ESTIMATE, MethodTraits.Setting.NODES);

    /**
     * Thresholds in a chunk of the parallel loop: enough to pay for a contour that another thread computes too. Chosen,
     * not fitted; affects only the cost.
     */
    private static final int GRAIN = 256;

    /** A worker's memory, mostly its cached contours, for the budget. Chosen, not fitted; affects only the cost. */
    private static final long WORKER_BYTES = 256 << 10;
    /**
     * The nodes that a threshold usually takes, for the cost, progress reports and the kernels' warm-up. It does not
     * enter the error.
     */
    private static final long TYPICAL_NODES = 100;

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    /** The contour's nodes follow from the accuracy alone, so only a user's limit applies. */
    @Override
    public MethodCost cost(MethodCall call) {
        return new MethodCost(
                1,
                HoltonNovosyolovMethod.nodeTime(call.quadraticForm()),
                TYPICAL_NODES,
                EvaluationLimits.evaluations(call.options(), Long.MAX_VALUE));
    }

    @Override
    public Method fallbackMethod(MethodCall call) {
        return call.options().nodes().isPresent() ? Method.HOLTON_NOVOSYOLOV : Method.INVERSION;
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        return cdf(call, new double[] {threshold}).get(0);
    }

    @Override
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        if (call.options().nodes().isPresent()) {
            return new HoltonNovosyolovMethod().cdf(call, thresholds);
        }
        return Checkpoint.attempt(
                () -> invert(call, thresholds), () -> CdfResult.unknown(thresholds, Method.INVERSION));
    }

    private static List<CdfResult> invert(MethodCall call, double[] thresholds) {
        QuadraticForm form = call.quadraticForm();
        Options options = call.options();
        Scheduler scheduler = call.scheduler();
        KernelSource kernels = call.kernels();
        CallMonitor monitor = new CallMonitor(options);
        monitor.expectEvaluations(TYPICAL_NODES * thresholds.length);
        kernels.expectWork(TYPICAL_NODES * thresholds.length);
        int[] order = IntStream.range(0, thresholds.length).toArray();
        DoubleArrays.quickSortIndirect(order, thresholds);
        Outcome[] outcomes = new Outcome[thresholds.length];
        Arrays.fill(outcomes, Outcome.UNKNOWN);
        WorkspacePool<ContourWorker> workspaces = new WorkspacePool<>(
                scheduler.workers(WORKER_BYTES),
                () -> new ContourWorker(form, new TileMath(kernels.current(), HyperbolicArc.NODES), options, monitor));
        scheduler.run(thresholds.length, GRAIN, workspaces, (worker, first, count) -> {
            worker.math.use(kernels.current());
            for (int i = (int) first; i < first + count; i++) {
                outcomes[order[i]] = worker.cdf(thresholds[order[i]]);
            }
            return true;
        });
        return IntStream.range(0, thresholds.length)
                .mapToObj(i -> new CdfResult(thresholds[i], Method.INVERSION, outcomes[i]))
                .toList();
    }
}
