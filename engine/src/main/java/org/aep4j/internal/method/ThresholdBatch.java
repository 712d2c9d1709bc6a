package org.aep4j.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.ProgressListener;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.CdfResult;

/**
 * Computes each of many thresholds as it would be computed alone, and shares a call's threads, time and progress
 * between them. A threshold that has no result by the hard deadline gets 0.5 ± 0.5.
 */
public final class ThresholdBatch {
    /**
     * With at least this many thresholds for each thread, they run side by side. With fewer, uneven ones would leave
     * threads idle, so each gets all the threads. Chosen, not fitted; it affects only the time.
     */
    private static final int FEWEST_FOR_EACH_THREAD = 3;

    /** A method at one threshold. */
    public interface SingleCdf {
        CdfResult at(MethodCall call, double threshold);
    }

    private final MethodCall call;
    private final double[] thresholds;
    private final Method fallback;
    private final SingleCdf cdf;
    private final CallMonitor monitor;
    private final CdfResult[] results;
    private final AtomicInteger started = new AtomicInteger();

    private ThresholdBatch(MethodCall call, double[] thresholds, Method fallback, SingleCdf cdf) {
        this.call = call;
        this.thresholds = thresholds;
        this.fallback = fallback;
        this.cdf = cdf;
        this.monitor = new CallMonitor(call.options());
        this.results = new CdfResult[thresholds.length];
    }

    /**
     * Side by side if there are many, and otherwise in turn.
     *
     * @param fallback the method that such a result names
     */
    public static List<CdfResult> of(MethodCall call, double[] thresholds, Method fallback, SingleCdf cdf) {
        Scheduler scheduler = call.scheduler();
        if (call.cluster().isPresent() || thresholds.length < FEWEST_FOR_EACH_THREAD * scheduler.threads()) {
            return inTurn(call, thresholds, fallback, cdf);
        }
        ThresholdBatch batch = new ThresholdBatch(call.onOneThread(), thresholds, fallback, cdf);
        scheduler.run(
                thresholds.length, 1, new WorkspacePool<>(scheduler.threads(), () -> batch), (own, index, one) -> {
                    own.compute((int) index, scheduler.threads());
                    return !Checkpoint.deadline().isPastHardDeadline();
                });
        return batch.results();
    }

    /** One after another, each on all the threads. */
    public static List<CdfResult> inTurn(MethodCall call, double[] thresholds, Method fallback, SingleCdf cdf) {
        if (thresholds.length == 1) {
            return List.of(attempt(call, thresholds[0], fallback, cdf));
        }
        ThresholdBatch batch = new ThresholdBatch(call, thresholds, fallback, cdf);
        // The first is always begun, so that bad input is refused however short the time.
        for (int i = 0;
                i < thresholds.length && (i == 0 || !Checkpoint.deadline().isPastHardDeadline());
                i++) {
            batch.compute(i, 1);
        }
        return batch.results();
    }

    private List<CdfResult> results() {
        Arrays.setAll(results, i -> results[i] == null ? CdfResult.unknown(thresholds[i], fallback) : results[i]);
        return List.of(results);
    }

    private static CdfResult attempt(MethodCall call, double threshold, Method fallback, SingleCdf cdf) {
        return Checkpoint.attempt(() -> cdf.at(call, threshold), () -> CdfResult.unknown(threshold, fallback));
    }

    /** Gives the threshold an equal share of the time that is left, when so many run at once. */
    private void compute(int index, int atOnce) {
        int left = thresholds.length - started.getAndIncrement();
        AtomicLong reported = new AtomicLong();
        ProgressListener listener = (done, planned) -> {
            // The thresholds still to come are taken to cost what this one does.
            monitor.expectEvaluations(
                    (long) ((double) (monitor.evaluations() - reported.get()) + (double) planned * left));
            monitor.count(Math.max(done - reported.getAndAccumulate(done, Math::max), 0));
        };
        Options options = call.options().withProgress(listener);
        if (options.timeout().isPresent()) {
            options = options.withTimeout(
                    monitor.timeLeft().dividedBy((left + atOnce - 1) / atOnce).plusNanos(1));
        }
        results[index] = attempt(call.with(options), thresholds[index], fallback, cdf);
        listener.onProgress(results[index].evaluations(), results[index].evaluations());
    }
}
