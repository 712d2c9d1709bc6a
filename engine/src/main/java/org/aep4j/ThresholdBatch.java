package org.aep4j;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * Takes each of many thresholds as it would be taken alone, and shares a call's cores, time and progress between them. A
 * threshold that has no result when the call is overdue gets the trivial one, under the name of a given method.
 */
final class ThresholdBatch {
    private final double[] thresholds;
    private final Method named;
    private final Options options;
    private final CallMonitor monitor;
    private final Estimate[] estimates;
    private final AtomicInteger started = new AtomicInteger();

    private ThresholdBatch(double[] thresholds, Method named, Options options) {
        this.named = named;
        this.thresholds = thresholds;
        this.options = options;
        this.monitor = new CallMonitor(options);
        this.estimates = new Estimate[thresholds.length];
    }

    static List<Estimate> oneByOne(
            double[] thresholds, Method named, Options options, BiFunction<Double, Options, Estimate> method) {
        if (thresholds.length == 1) {
            return List.of(attempt(thresholds[0], named, options, method));
        }
        ThresholdBatch sweep = new ThresholdBatch(thresholds, named, options);
        // The first is always begun, so that bad input is refused however short the time.
        for (int i = 0;
                i < thresholds.length && (i == 0 || !Checkpoint.deadline().isOverdue());
                i++) {
            sweep.take(i, 1, method);
        }
        return sweep.results();
    }

    /** One threshold to a thread. The method must stay on the thread that calls it. */
    static List<Estimate> sideBySide(
            Scheduler scheduler,
            double[] thresholds,
            Method named,
            Options options,
            BiFunction<Double, Options, Estimate> method) {
        ThresholdBatch sweep = new ThresholdBatch(thresholds, named, options);
        scheduler.run(
                thresholds.length, 1, new WorkspacePool<>(scheduler.threads(), () -> sweep), (own, index, one) -> {
                    own.take((int) index, scheduler.threads(), method);
                    return !Checkpoint.deadline().isOverdue();
                });
        return sweep.results();
    }

    private List<Estimate> results() {
        Arrays.setAll(estimates, i -> estimates[i] == null ? Estimate.unknown(thresholds[i], named) : estimates[i]);
        return List.of(estimates);
    }

    private static Estimate attempt(
            double threshold, Method named, Options options, BiFunction<Double, Options, Estimate> method) {
        return Checkpoint.attempt(() -> method.apply(threshold, options), () -> Estimate.unknown(threshold, named));
    }

    private void take(int index, int atOnce, BiFunction<Double, Options, Estimate> method) {
        int left = thresholds.length - started.getAndIncrement();
        AtomicLong reported = new AtomicLong();
        ProgressListener listener = (done, planned) -> {
            // The thresholds still to come are taken to cost what this one does.
            monitor.plan((long) ((double) (monitor.counted() - reported.get()) + (double) planned * left));
            monitor.count(Math.max(done - reported.getAndAccumulate(done, Math::max), 0));
        };
        Options share = options.withProgress(listener);
        if (options.timeout().isPresent()) {
            share = share.withTimeout(
                    monitor.timeLeft().dividedBy((left + atOnce - 1) / atOnce).plusNanos(1));
        }
        estimates[index] = attempt(thresholds[index], named, share, method);
        listener.onProgress(estimates[index].evaluations(), estimates[index].evaluations());
    }
}
