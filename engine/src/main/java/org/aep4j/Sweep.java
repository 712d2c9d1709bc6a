package org.aep4j;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.aep4j.internal.frontier.Crew;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.frontier.Watch;

/** Takes each of many thresholds as it would be taken alone, and shares a call's cores, time and progress between them. */
final class Sweep {
    private final double[] thresholds;
    private final Options options;
    private final Watch watch;
    private final Estimate[] estimates;
    private final AtomicInteger started = new AtomicInteger();

    private Sweep(double[] thresholds, Options options) {
        this.thresholds = thresholds;
        this.options = options;
        this.watch = new Watch(options);
        this.estimates = new Estimate[thresholds.length];
    }

    static List<Estimate> oneByOne(double[] thresholds, Options options, BiFunction<Double, Options, Estimate> method) {
        if (thresholds.length == 1) {
            return List.of(method.apply(thresholds[0], options));
        }
        Sweep sweep = new Sweep(thresholds, options);
        for (int i = 0; i < thresholds.length; i++) {
            sweep.take(i, 1, method);
        }
        return List.of(sweep.estimates);
    }

    /** One threshold to a thread. The method must stay on the thread that calls it. */
    static List<Estimate> sideBySide(
            Scheduler scheduler, double[] thresholds, Options options, BiFunction<Double, Options, Estimate> method) {
        Sweep sweep = new Sweep(thresholds, options);
        scheduler.run(thresholds.length, 1, new Crew<>(scheduler.threads(), () -> sweep), (own, index, one) -> {
            own.take((int) index, scheduler.threads(), method);
            return true;
        });
        return List.of(sweep.estimates);
    }

    private void take(int index, int atOnce, BiFunction<Double, Options, Estimate> method) {
        int left = thresholds.length - started.getAndIncrement();
        AtomicLong reported = new AtomicLong();
        ProgressListener listener = (done, planned) -> {
            // The thresholds still to come are taken to cost what this one does.
            watch.plan((long) ((double) (watch.counted() - reported.get()) + (double) planned * left));
            watch.count(Math.max(done - reported.getAndAccumulate(done, Math::max), 0));
        };
        Options share = options.withProgress(listener);
        if (options.timeout().isPresent()) {
            share = share.withTimeout(
                    watch.timeLeft().dividedBy((left + atOnce - 1) / atOnce).plusNanos(1));
        }
        estimates[index] = method.apply(thresholds[index], share);
        listener.onProgress(estimates[index].evaluations(), estimates[index].evaluations());
    }
}
