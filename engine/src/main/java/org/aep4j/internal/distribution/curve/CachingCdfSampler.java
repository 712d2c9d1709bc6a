package org.aep4j.internal.distribution.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.envelope.DistributionEnvelope;

/** Asks a method for the probabilities that a fit or a search needs, and keeps the call's accounts. For one thread. */
public final class CachingCdfSampler {
    /** One batch of thresholds may take this share of the time that is left. */
    private static final int BATCHES_AHEAD = 6;

    /** No method's rounding is below this share of a tail. */
    public static final double FINEST = 1e-15;

    /** Tails below this count as 0. */
    public static final double LEAST = 1e-300;

    private record Known(CdfSample sample, Accuracy asked) {}

    public final DistributionEnvelope envelope;
    private final BiFunction<double[], Options, List<CdfResult>> method;
    private final MethodRegistry registry;
    private final Options options;
    private final CallMonitor monitor;
    private final Map<Double, Known> known = new HashMap<>();
    private final Map<Method, Integer> uses = new EnumMap<>(Method.class);
    private long evaluations;
    private int count;

    public CachingCdfSampler(
            DistributionEnvelope envelope,
            BiFunction<double[], Options, List<CdfResult>> method,
            MethodRegistry registry,
            Options options) {
        this.envelope = envelope;
        this.method = method;
        this.registry = registry;
        this.options = options;
        this.monitor = new CallMonitor(options);
    }

    public CdfSample at(double x, double absolute, double relative) {
        return at(new double[] {x}, absolute, relative).get(0);
    }

    /** Each sample meets one of the two tolerances, unless the method cannot. */
    public List<CdfSample> at(double[] thresholds, double absolute, double relative) {
        Accuracy accuracy =
                Accuracy.either(Math.min(Math.max(absolute, LEAST), 1), Math.min(Math.max(relative, FINEST), 1));
        double[] missing = Arrays.stream(thresholds)
                .filter(x -> !isKnown(x, accuracy))
                .distinct()
                .toArray();
        long earlier = evaluations;
        Options batch = options.withAccuracy(accuracy)
                .withProgress((done, planned) -> options.progress().onProgress(earlier + done, earlier + planned));
        if (options.timeout().isPresent()) {
            batch = batch.withTimeout(
                    monitor.timeLeft().dividedBy(BATCHES_AHEAD).plusNanos(1));
        }
        for (CdfResult estimate : missing.length == 0 ? List.<CdfResult>of() : method.apply(missing, batch)) {
            CdfSample sample = new CdfSample(
                    estimate.threshold(),
                    estimate.value().cdf(),
                    estimate.value().survival(),
                    estimate.error());
            Known before = known.get(sample.x());
            known.put(
                    sample.x(),
                    new Known(
                            before != null && before.sample.error() < sample.error() ? before.sample : sample,
                            accuracy));
            uses.merge(estimate.method(), 1, Integer::sum);
            evaluations += estimate.evaluations();
            count++;
        }
        monitor.plan(evaluations);
        monitor.count(evaluations - earlier);
        return Arrays.stream(thresholds)
                .mapToObj(x -> Objects.requireNonNull(known.get(x)).sample)
                .toList();
    }

    /** A sample that missed an earlier accuracy would miss a finer one too. */
    private boolean isKnown(double x, Accuracy accuracy) {
        Known entry = known.get(x);
        if (entry == null) {
            return false;
        }
        CdfSample sample = entry.sample;
        return sample.error() <= accuracy.allowedError(sample.cdf(), sample.survival())
                || sample.error() > entry.asked.allowedError(sample.cdf(), sample.survival());
    }

    public boolean isOutOfTime() {
        return monitor.isOutOfTime();
    }

    /** The thresholds that have been computed. */
    int count() {
        return count;
    }

    public long evaluations() {
        return evaluations;
    }

    boolean isSimulated() {
        return registry.traits(method()).isSimulated();
    }

    /** The method that gave the most samples. There must be one. */
    public Method method() {
        return Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
