package org.aep4j;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.ComputedLaws;
import org.aep4j.internal.distribution.Curves;
import org.aep4j.internal.distribution.RiskAllocation;
import org.aep4j.internal.distribution.RiskFigures;
import org.aep4j.internal.distribution.StandaloneFigures;
import org.aep4j.internal.distribution.Sweep;
import org.aep4j.internal.distribution.allocation.AllocatedFigures;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.cubes.gaep.CubeListing;
import org.aep4j.internal.method.registry.StandardMethods;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.jspecify.annotations.Nullable;

/**
 * Computes the distribution of a {@link Model}. An engine is safe to share between threads, and is worth keeping: it
 * holds the worker threads and the compiled kernels. No setting of the engine changes the bits of a result.
 *
 * <pre>{@code
 * Model model = Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.lomax(1.8));
 * try (Engine engine = Engine.create()) {
 *     Estimate p = engine.cdf(model, 100, Accuracy.absolute(1e-10));
 * }
 * }</pre>
 */
public final class Engine implements AutoCloseable {
    private final Backend backend;
    private final KernelSource kernels;
    private final Scheduler scheduler;
    private final MethodDispatcher methods = new MethodDispatcher(StandardMethods.newRegistry());
    private final LongSupplier clock;

    private Engine(Builder builder) {
        backend = builder.backend;
        clock = builder.clock;
        scheduler = builder.pool == null
                ? Scheduler.owning(builder.threads, builder.memory)
                : Scheduler.borrowing(builder.pool, builder.memory);
        kernels = switch (backend) {
            case AUTO -> KernelSource.automatic(scheduler.threads());
            case VECTOR -> KernelSource.fixed(requireVectorKernels());
            case SCALAR -> KernelSource.fixed(VectorSupport.scalarKernels());
        };
    }

    private static Kernels requireVectorKernels() {
        VectorSupport support = VectorSupport.get();
        Kernels vector = support.kernels();
        if (vector == null) {
            throw new InvalidInputException("backend", "cannot be vector here: " + support.description());
        }
        return vector;
    }

    /** An engine with one thread for each processor. */
    public static Engine create() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * P[f(X) ≤ threshold], to {@link Accuracy#DEFAULT}, or to a relative 1e-3 where only simulation is quick. A far
     * tail goes on to the relative part, or else {@link Estimate#hasAbsoluteAccuracyOnly}.
     */
    public Estimate cdf(Model model, double threshold) {
        return cdf(model, threshold, Options.defaults());
    }

    /** P[f(X) ≤ threshold]. Check {@link Estimate#converged} to see whether the accuracy was met. */
    public Estimate cdf(Model model, double threshold, Accuracy accuracy) {
        return cdf(model, threshold, Options.defaults().withAccuracy(accuracy));
    }

    /**
     * P[f(X) ≤ threshold]. An exception from your own marginal, copula or joint cdf is passed on as it is.
     *
     * @throws InvalidInputException if the method cannot take the model, or the depth could never be reached
     * @throws IllegalStateException if the engine is closed
     */
    public Estimate cdf(Model model, double threshold, Options options) {
        return cdf(model, new double[] {threshold}, options).get(0);
    }

    /**
     * The probability at each threshold, in the same order, and with the bits that it would have alone. The thresholds
     * share a timeout. For a quadratic model they share most of the work too.
     */
    public List<Estimate> cdf(Model model, double[] thresholds, Options options) {
        check(thresholds);
        return call(model, options, call -> methods.cdf(call, thresholds)).stream()
                .map(Estimate::new)
                .toList();
    }

    /**
     * Hands on the probability at each of any number of thresholds, in order, on the caller's thread and in constant
     * memory. Under {@link Method#AUTO} without levels, more than 100 are read from one {@link Curve}, and the first
     * result carries its evaluations. Otherwise each is as it would be alone.
     *
     * @param thresholds is called several times, and gives the same values each time
     */
    public void sweep(Model model, Supplier<DoubleStream> thresholds, Options options, Consumer<Estimate> results) {
        scheduler.checkOpen();
        call(model, options, call -> {
            Sweep.run(methods, call, thresholds, result -> results.accept(new Estimate(result)));
            return true;
        });
    }

    /** The whole distribution function, out to tails of 1e-30 or to those that a given absolute accuracy ignores. */
    public Curve curve(Model model, Options options) {
        return curve(model, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, options);
    }

    /** The distribution function over a range. A limit on evaluations holds for each of the fit's probabilities. */
    public Curve curve(Model model, double from, double to, Options options) {
        check(new double[] {from, to});
        Require.that(to >= from, "to", "at least from", to);
        return new Curve(call(model, options, call -> Curves.fit(methods, call, from, to)));
    }

    /**
     * Value-at-risk and expected shortfall of the upper tail, to a relative 1e-6, or 1e-2 where only simulation is
     * quick.
     */
    public TailRisk risk(Model model, double level) {
        return risk(model, new double[] {level}, Tail.UPPER, Options.defaults()).get(0);
    }

    /**
     * The figures at each confidence level, in the same order. The accuracy is that of the figures, in their own unit.
     */
    public List<TailRisk> risk(Model model, double[] levels, Tail tail, Options options) {
        scheduler.checkOpen();
        List<VarAndShortfall> results = call(model, options, call -> RiskFigures.of(methods, call, levels, tail));
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new TailRisk(levels[i], tail, results.get(i)))
                .toList();
    }

    /**
     * As {@link #risk(Model, double[], Tail, Options)}, with each marginal's own figures.
     *
     * @throws InvalidInputException unless {@link Model#isSumOfMarginals}
     */
    public List<Diversification> diversification(Model model, double[] levels, Tail tail, Options options) {
        scheduler.checkOpen();
        return call(model, options, call -> {
            List<List<VarAndShortfall>> standalone = StandaloneFigures.of(methods, call, levels, tail);
            List<VarAndShortfall> totals = RiskFigures.of(methods, call, levels, tail);
            return IntStream.range(0, levels.length)
                    .mapToObj(i -> new Diversification(
                            new TailRisk(levels[i], tail, totals.get(i)), atLevel(standalone, i), null))
                    .toList();
        });
    }

    /** The {@link Allocation} of the upper tail's figures, to the accuracy of {@link #risk(Model, double)}. */
    public Allocation allocation(Model model, double level) {
        return allocation(model, new double[] {level}, Tail.UPPER, Options.defaults())
                .get(0);
    }

    /**
     * As {@link #risk(Model, double[], Tail, Options)}, with each term's Euler contribution. A relative accuracy is
     * relative to the sum's figures.
     *
     * @throws InvalidInputException unless the model is a sum of marginals, with or without weights; or if no method
     *     that the options allow can allocate it
     */
    public List<Allocation> allocation(Model model, double[] levels, Tail tail, Options options) {
        scheduler.checkOpen();
        return call(model, options, call -> allocations(new RiskAllocation(methods, call), levels, tail));
    }

    /**
     * {@link #diversification} and {@link #allocation(Model, double[], Tail, Options)} in one call, which computes the
     * sum's figures once. Each result has its {@link Diversification#allocation}.
     */
    public List<Diversification> diversificationWithAllocation(
            Model model, double[] levels, Tail tail, Options options) {
        scheduler.checkOpen();
        return call(model, options, call -> {
            RiskAllocation allocation = new RiskAllocation(methods, call);
            List<List<VarAndShortfall>> standalone = StandaloneFigures.of(methods, call, levels, tail);
            List<Allocation> allocations = allocations(allocation, levels, tail);
            return IntStream.range(0, levels.length)
                    .mapToObj(i ->
                            new Diversification(allocations.get(i).total(), atLevel(standalone, i), allocations.get(i)))
                    .toList();
        });
    }

    private static List<Allocation> allocations(RiskAllocation allocation, double[] levels, Tail tail) {
        List<AllocatedFigures> figures = allocation.at(levels, tail);
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new Allocation(levels[i], tail, figures.get(i)))
                .toList();
    }

    private static List<VarAndShortfall> atLevel(List<List<VarAndShortfall>> byEntry, int level) {
        return byEntry.stream().map(own -> own.get(level)).toList();
    }

    /** A {@link Cluster}'s work on one of its machines. Of the options, only the cancellation applies. */
    public long[] compute(Share share, Options options) {
        scheduler.checkOpen();
        // A share is done whole or not at all.
        return call(
                share.model,
                Options.defaults().withMethod(share.method).withCancellation(options.cancellation()),
                call -> methods.method(call).slice(call, share.threshold, share.slice()));
    }

    /**
     * Starts a call's one deadline, and does its work under that. The call's helpers look at the caller's interrupt
     * too.
     */
    private <T> T call(Model model, Options options, Function<MethodCall, T> work) {
        ModelDefinition definition = model.definition();
        Thread caller = Thread.currentThread();
        BooleanSupplier own = options.cancellation();
        BooleanSupplier cancelled = () -> own.getAsBoolean() || caller.isInterrupted();
        Deadline deadline = Deadline.start(clock, options.timeout(), cancelled);
        deadline.checkCancelled();
        Options guarded = options.withCancellation(cancelled)
                .withProgress((done, planned) ->
                        Checkpoint.runWithoutDeadline(() -> options.progress().onProgress(done, planned)));
        MethodCall local = MethodCall.local(definition, guarded, scheduler, kernels);
        MethodCall call = options.cluster()
                .map(cluster -> local.withCluster(Share.runners(cluster, model)))
                .orElse(local);
        return Checkpoint.under(deadline, () -> ComputedLaws.lending(call, () -> work.apply(call)));
    }

    private void check(double[] thresholds) {
        scheduler.checkOpen();
        for (double threshold : thresholds) {
            Require.that(!Double.isNaN(threshold), "threshold", "a number", threshold);
        }
    }

    /** Guaranteed bounds on P[f(X) ≤ threshold], with a gap of at most the accuracy if {@link Bounds#converged}. */
    public Bounds bounds(Model model, double threshold, Accuracy gap) {
        return bounds(model, new double[] {threshold}, Options.defaults().withAccuracy(gap))
                .get(0);
    }

    /**
     * Guaranteed bounds at each threshold, in the same order. The function need not be monotone, nor the risks bounded.
     * The thresholds share a timeout.
     *
     * @throws InvalidInputException if the method cannot take the model, or the partition could never be finished
     */
    public List<Bounds> bounds(Model model, double[] thresholds, Options options) {
        check(thresholds);
        List<BoundsResult> results = call(model, options, call -> methods.bounds(call, thresholds));
        return IntStream.range(0, thresholds.length)
                .mapToObj(i -> new Bounds(thresholds[i], results.get(i)))
                .toList();
    }

    /**
     * The cubes of the first levels of {@link Method#GAEP_GRADIENT}, level by level, for drawing. For a sum of two or
     * three risks they are those of AEP.
     *
     * @throws InvalidInputException if GAEP cannot take the model, or there would be more than 20,000
     */
    public List<Cube> cubes(Model model, double threshold, int levels) {
        scheduler.checkOpen();
        Require.that(Double.isFinite(threshold), "threshold", "finite", threshold);
        Require.that(levels >= 1, "levels", "at least 1", levels);
        AggregationProblem problem = model.definition()
                .problem()
                .orElseThrow(() -> new InvalidInputException("model", "is quadratic, and has no cubes"));
        if (problem.dimension() != model.dimension()) {
            throw new InvalidInputException(
                    "model", "has a table's rows as its outcomes, or is a large book, and so has no cubes");
        }
        return call(model, Options.defaults(), call -> CubeListing.list(problem, threshold, levels, kernels)).stream()
                .map(Cube::new)
                .toList();
    }

    /** The most threads that one call uses. */
    public int threads() {
        return scheduler.threads();
    }

    /** The kernels of long jobs: {@code vector-512}, {@code vector-256}, {@code vector-128} or {@code scalar}. */
    public String backendName() {
        return scalarReason().isPresent() ? "scalar" : VectorSupport.get().description();
    }

    /** Why long jobs run on scalar kernels, if they do. */
    public Optional<String> scalarReason() {
        if (backend == Backend.SCALAR) {
            return Optional.of("it was asked for");
        }
        VectorSupport support = VectorSupport.get();
        return support.kernels() == null ? Optional.of(support.description()) : Optional.empty();
    }

    /** Ends the engine's own threads. A pool that the caller supplied is left running. */
    @Override
    public void close() {
        scheduler.close();
        kernels.close();
    }

    /** The settings of an {@link Engine}. */
    public static final class Builder {
        private static final int MOST_THREADS = 4096;

        private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
        private @Nullable ForkJoinPool pool;
        private long memory = 64 << 20;
        private Backend backend = Backend.AUTO;
        private LongSupplier clock = System::nanoTime;

        private Builder() {}

        /** The most threads that one call uses: its caller's, and the rest from a pool of the engine's own. */
        public Builder threads(int threads) {
            Require.between("threads", threads, 1, MOST_THREADS);
            this.threads = threads;
            this.pool = null;
            return this;
        }

        /**
         * Takes helpers from this pool instead. With its caller, a call uses as many threads as the pool's parallelism.
         */
        public Builder pool(ForkJoinPool pool) {
            this.pool = pool;
            return this;
        }

        /**
         * The bytes that the workers of one call may hold together, at any depth: at least 256 KiB, 64 MiB unless set.
         */
        public Builder memory(long bytes) {
            Require.that(
                    bytes >= Scheduler.LEAST_MEMORY,
                    "memory",
                    "at least 256k (" + Scheduler.LEAST_MEMORY + " bytes)",
                    (double) bytes);
            this.memory = bytes;
            return this;
        }

        public Builder backend(Backend backend) {
            this.backend = backend;
            return this;
        }

        /** For tests: the nanoseconds that timeouts are measured in. */
        Builder clock(LongSupplier clock) {
            this.clock = clock;
            return this;
        }

        /**
         * Makes the engine.
         *
         * @throws InvalidInputException if {@link Backend#VECTOR} was asked for and is not available
         */
        public Engine build() {
            return new Engine(this);
        }
    }
}
