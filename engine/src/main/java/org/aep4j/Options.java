package org.aep4j;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.aep4j.internal.check.Require;
import org.jspecify.annotations.Nullable;

/** How one call is to be computed, and when it must stop. Immutable: each {@code with} method returns a copy. */
public final class Options {
    private static final Options DEFAULTS = new Options(new State());

    /** A count of 0 is one that is not set. Nothing changes it once an {@link Options} holds it. */
    private static final class State {
        Method method = Method.AUTO;
        int levels;
        int divisions;
        long nodes;

        @Nullable
        Accuracy accuracy;

        long maxEvaluations;

        @Nullable
        Duration timeout;

        ProgressListener progress = (done, planned) -> {};
        long seed;
        BooleanSupplier cancellation = () -> false;

        @Nullable
        Cluster cluster;
    }

    private final State state;

    private Options(State state) {
        this.state = state;
    }

    private Options with(Consumer<State> change) {
        State copy = new State();
        copy.method = state.method;
        copy.levels = state.levels;
        copy.divisions = state.divisions;
        copy.nodes = state.nodes;
        copy.accuracy = state.accuracy;
        copy.maxEvaluations = state.maxEvaluations;
        copy.timeout = state.timeout;
        copy.progress = state.progress;
        copy.seed = state.seed;
        copy.cancellation = state.cancellation;
        copy.cluster = state.cluster;
        change.accept(copy);
        return new Options(copy);
    }

    /**
     * {@link Method#AUTO} to {@link Accuracy#DEFAULT}, or to a gap of 1e-3 for bounds, within about a minute of work.
     */
    public static Options defaults() {
        return DEFAULTS;
    }

    public Options withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /**
     * Runs exactly this many levels of AEP or GAEP. The default accuracy and the default limit on evaluations then do
     * not apply.
     */
    public Options withLevels(int levels) {
        Require.that(levels >= 1, "levels", "at least 1", levels);
        return with(copy -> copy.levels = levels);
    }

    /** For bounds: divides each marginal this many times. As with levels, the defaults then do not apply. */
    public Options withDivisions(int divisions) {
        Require.that(divisions >= 1, "divisions", "at least 1", divisions);
        return with(copy -> copy.divisions = divisions);
    }

    /**
     * Runs {@link Method#HOLTON_NOVOSYOLOV} with exactly this many nodes beyond 0, up to the best truncation point for
     * them. As with levels, the defaults then do not apply.
     */
    public Options withNodes(long nodes) {
        Require.that(nodes >= 1, "nodes", "at least 1", (double) nodes);
        return with(copy -> copy.nodes = nodes);
    }

    /** For bounds, the accuracy is the gap between them. */
    public Options withAccuracy(Accuracy accuracy) {
        return with(copy -> copy.accuracy = accuracy);
    }

    /** Gives the best result that this many values of the joint cdf or the integrand, or simulated points, allow. */
    public Options withMaxEvaluations(long maxEvaluations) {
        Require.that(maxEvaluations >= 1, "max-evaluations", "at least 1", (double) maxEvaluations);
        return with(copy -> copy.maxEvaluations = maxEvaluations);
    }

    /** Gives the best result so far once this time has passed. Such a result depends on the machine's speed. */
    public Options withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InvalidInputException("timeout", "must be above 0");
        }
        return with(copy -> copy.timeout = timeout);
    }

    public Options withProgress(ProgressListener progress) {
        return with(copy -> copy.progress = progress);
    }

    /** For {@link Method#QMC} and {@link Method#MC}. It is 0 unless set, and equal seeds give equal bits. */
    public Options withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Ends the call with a {@link java.util.concurrent.CancellationException} soon after this turns true, as
     * interrupting the caller does too. It is asked often and from any thread, so it should be as quick as
     * {@code AtomicBoolean::get}.
     */
    public Options withCancellation(BooleanSupplier cancellation) {
        return with(copy -> copy.cancellation = cancellation);
    }

    /** Spreads the passes of AEP or GAEP over other machines. */
    public Options withCluster(Cluster cluster) {
        return with(copy -> copy.cluster = cluster);
    }

    Optional<Cluster> cluster() {
        return Optional.ofNullable(state.cluster);
    }

    public BooleanSupplier cancellation() {
        return state.cancellation;
    }

    public long seed() {
        return state.seed;
    }

    public Method method() {
        return state.method;
    }

    public OptionalInt levels() {
        return state.levels == 0 ? OptionalInt.empty() : OptionalInt.of(state.levels);
    }

    public OptionalInt divisions() {
        return state.divisions == 0 ? OptionalInt.empty() : OptionalInt.of(state.divisions);
    }

    public OptionalLong nodes() {
        return state.nodes == 0 ? OptionalLong.empty() : OptionalLong.of(state.nodes);
    }

    public Optional<Accuracy> accuracy() {
        return Optional.ofNullable(state.accuracy);
    }

    public OptionalLong maxEvaluations() {
        return state.maxEvaluations == 0 ? OptionalLong.empty() : OptionalLong.of(state.maxEvaluations);
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable(state.timeout);
    }

    public ProgressListener progress() {
        return state.progress;
    }
}
