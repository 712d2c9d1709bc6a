package org.aep4j;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.aep4j.internal.frontier.Watch;

/** Takes thresholds one after another, and shares a call's time and its progress between them. */
final class Sweep {
    private Sweep() {}

    static List<Estimate> oneByOne(double[] thresholds, Options options, BiFunction<Double, Options, Estimate> method) {
        Watch watch = new Watch(options);
        List<Estimate> estimates = new ArrayList<>();
        long evaluations = 0;
        for (double threshold : thresholds) {
            int left = thresholds.length - estimates.size();
            long earlier = evaluations;
            // The thresholds still to come are taken to cost what this one does.
            Options share = options.withProgress((done, planned) ->
                    options.progress().onProgress(earlier + done, (long) ((double) earlier + (double) planned * left)));
            if (options.timeout().isPresent()) {
                watch.shareTimeLeft(left);
                share = share.withTimeout(watch.timeLeft());
            }
            Estimate estimate = method.apply(threshold, share);
            evaluations += estimate.evaluations();
            estimates.add(estimate);
        }
        return List.copyOf(estimates);
    }
}
