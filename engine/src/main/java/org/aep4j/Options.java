package org.aep4j;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.aep4j.internal.check.Require;
import org.jspecify.annotations.Nullable;

/** How one call is to be computed, and when it must stop. Immutable: each {@code with} method returns a copy. */
public final class Options {
    private static final Options DEFAULTS =
            new Options(Method.AUTO, 0, 0, 0, null, 0, null, (done, planned) -> {}, 0, () -> false, null);

    private final Method method;
    private final int levels;
    private final int divisions;
    private final long nodes;
    private final @Nullable Accuracy accuracy;
    private final long maxEvaluations;
    private final @Nullable Duration timeout;
    private final ProgressListener progress;
    private final long seed;
    private final @Nullable Cluster cluster;
    private final BooleanSupplier cancellation;

    private Options(
            Method method,
            int levels,
            int divisions,
            long nodes,
            @Nullable Accuracy accuracy,
            long maxEvaluations,
            @Nullable Duration timeout,
            ProgressListener progress,
            long seed,
            BooleanSupplier cancellation,
            @Nullable Cluster cluster) {
        this.cluster = cluster;
        this.seed = seed;
        this.cancellation = cancellation;
        this.method = method;
        this.levels = levels;
        this.divisions = divisions;
        this.nodes = nodes;
        this.accuracy = accuracy;
        this.maxEvaluations = maxEvaluations;
        this.timeout = timeout;
        this.progress = progress;
    }

    /** {@link Method#AUTO} to {@link Accuracy#DEFAULT}, or to a gap of 1e-3 for bounds, within about a minute of work. */
    public static Options defaults() {
        return DEFAULTS;
    }

    public Options withMethod(Method method) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** Runs exactly this many levels of AEP or GAEP. The default accuracy and the default limit on evaluations then do not apply. */
    public Options withLevels(int levels) {
        Require.that(levels >= 1, "levels", "at least 1", levels);
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** For bounds: divides each marginal this many times. As with levels, the defaults then do not apply. */
    public Options withDivisions(int divisions) {
        Require.that(divisions >= 1, "divisions", "at least 1", divisions);
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /**
     * Runs {@link Method#HOLTON_NOVOSYOLOV} with exactly this many nodes beyond 0, up to the best truncation point for them.
     * As with levels, the defaults then do not apply.
     */
    public Options withNodes(long nodes) {
        Require.that(nodes >= 1, "nodes", "at least 1", (double) nodes);
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** For bounds, the accuracy is the gap between them. */
    public Options withAccuracy(Accuracy accuracy) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** Gives the best result that this many values of the joint cdf or the integrand, or simulated points, allow. */
    public Options withMaxEvaluations(long maxEvaluations) {
        Require.that(maxEvaluations >= 1, "max-evaluations", "at least 1", (double) maxEvaluations);
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** Gives the best result so far once this time has passed. Such a result depends on the machine's speed. */
    public Options withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InvalidInputException("timeout", "must be above 0");
        }
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    public Options withProgress(ProgressListener progress) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** For {@link Method#QMC} and {@link Method#MC}. It is 0 unless set, and equal seeds give equal bits. */
    public Options withSeed(long seed) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /**
     * Ends the call with a {@link java.util.concurrent.CancellationException} soon after this turns true, as interrupting
     * the caller does too. It is asked often and from any thread, so it should be as quick as {@code AtomicBoolean::get}.
     */
    public Options withCancellation(BooleanSupplier cancellation) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    /** Spreads the passes of AEP or GAEP over other machines. A timeout or a cancellation is then seen between passes. */
    public Options withCluster(Cluster cluster) {
        return new Options(
                method,
                levels,
                divisions,
                nodes,
                accuracy,
                maxEvaluations,
                timeout,
                progress,
                seed,
                cancellation,
                cluster);
    }

    public Optional<Cluster> cluster() {
        return Optional.ofNullable(cluster);
    }

    public BooleanSupplier cancellation() {
        return cancellation;
    }

    public long seed() {
        return seed;
    }

    public Method method() {
        return method;
    }

    public OptionalInt levels() {
        return levels == 0 ? OptionalInt.empty() : OptionalInt.of(levels);
    }

    public OptionalInt divisions() {
        return divisions == 0 ? OptionalInt.empty() : OptionalInt.of(divisions);
    }

    public OptionalLong nodes() {
        return nodes == 0 ? OptionalLong.empty() : OptionalLong.of(nodes);
    }

    public Optional<Accuracy> accuracy() {
        return Optional.ofNullable(accuracy);
    }

    public OptionalLong maxEvaluations() {
        return maxEvaluations == 0 ? OptionalLong.empty() : OptionalLong.of(maxEvaluations);
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    public ProgressListener progress() {
        return progress;
    }
}
