package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.curve.FittedCurve;
import org.aep4j.internal.distribution.curve.WantedThresholds;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.method.FarTails;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.numerics.Tolerance;

/**
 * The cdf at any number of thresholds, in order and in constant memory. If the method holds the whole distribution,
 * they are all read from that. Otherwise {@code auto} reads many from one fitted curve, and the rest are single
 * probabilities.
 *
 * <p>The thresholds and the consumer are the user's code, which a deadline must not unwind. So the sweep runs without
 * one, and puts only its own work under the call's.
 */
public final class Sweep {
    /** A fit takes about as many probabilities as this, so up to this many are computed one by one. Documented. */
    private static final int MOST_WITHOUT_FIT = 100;

    /** The same for a quadratic model: inversion shares work between thresholds, and keeps more digits than a fit. */
    private static final int MOST_WITHOUT_FIT_QUADRATIC = 100_000;

    /** The thresholds that are computed, and held, at one time. Chosen, not fitted; it affects only time and memory. */
    private static final int BATCH = 4096;

    private final MethodDispatcher methods;
    private final MethodCall call;
    private final Consumer<CdfResult> results;
    private final Deadline deadline = Checkpoint.deadline();
    private final CallMonitor monitor;

    /** The evaluations of the method's own distribution that results have carried so far. */
    private long reported;

    private Sweep(MethodDispatcher methods, MethodCall call, Consumer<CdfResult> results) {
        this.methods = methods;
        this.call = call;
        this.results = results;
        this.monitor = new CallMonitor(call.options());
    }

    /** The thresholds are read twice: to count them and find their range, and then for the results. */
    public static void run(
            MethodDispatcher methods, MethodCall call, Supplier<DoubleStream> thresholds, Consumer<CdfResult> results) {
        Sweep sweep = new Sweep(methods, call, results);
        Checkpoint.runWithoutDeadline(() -> sweep.over(thresholds));
    }

    private void over(Supplier<DoubleStream> thresholds) {
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        DoubleStream.Builder listed = DoubleStream.builder();
        long count = count(thresholds.get().iterator(), x -> {
            finite.accept(x);
            if (finite.getCount() <= WantedThresholds.MOST_LISTED) {
                listed.add(x);
            }
        });
        PrimitiveIterator.OfDouble next = thresholds.get().iterator();
        Optional<AggregateDistribution> own =
                underDeadline(() -> DistributionSource.own(methods, call), Optional::empty);
        if (count <= BATCH
                && own.filter(law -> law.method() == Method.CONVOLUTION).isPresent()) {
            // One batch shares its passes anyway, and so keeps auto's other attempts in their order.
            inBatches(next, count, this::compute);
        } else if (own.isPresent() && !own.get().isWorthFitting()) {
            inBatches(
                    next,
                    count,
                    (batch, batchesLeft) -> underDeadline(
                            () -> read(own.get(), batch),
                            () -> CdfResult.unknown(batch, methods.method(call).fallbackMethod(call))));
        } else if (isWorthFitting(finite.getCount())) {
            WantedThresholds wanted = finite.getCount() <= WantedThresholds.MOST_LISTED
                    ? WantedThresholds.of(listed.build().toArray())
                    : WantedThresholds.ANY;
            read(
                    Checkpoint.under(
                            deadline, () -> Curves.fit(methods, call, finite.getMin(), finite.getMax(), wanted)),
                    next);
        } else {
            inBatches(next, count, this::compute);
        }
    }

    private <T> T underDeadline(Supplier<T> work, Supplier<T> ifOutOfTime) {
        return Checkpoint.under(deadline, () -> Checkpoint.attempt(work, ifOutOfTime));
    }

    private double nextChecked(PrimitiveIterator.OfDouble thresholds) {
        deadline.checkCancelled();
        double x = thresholds.nextDouble();
        return Require.that(!Double.isNaN(x), "threshold", "a number", x);
    }

    /** Checks and counts the thresholds, and hands on the finite ones. */
    private long count(PrimitiveIterator.OfDouble thresholds, DoubleConsumer finite) {
        long count = 0;
        for (; thresholds.hasNext(); count++) {
            double x = nextChecked(thresholds);
            if (Double.isFinite(x)) {
                finite.accept(x);
            }
        }
        return count;
    }

    private boolean isWorthFitting(long count) {
        Options options = call.options();
        return options.method() == Method.AUTO
                && options.levels().isEmpty()
                && options.nodes().isEmpty()
                && count > (call.model().kind() == ModelKind.RISKS ? MOST_WITHOUT_FIT : MOST_WITHOUT_FIT_QUADRATIC);
    }

    /** The function is given each batch, and the number of batches that are left with that one. */
    private void inBatches(
            PrimitiveIterator.OfDouble thresholds, long count, BiFunction<double[], Long, List<CdfResult>> cdf) {
        for (long left = count; left > 0; left -= BATCH) {
            double[] batch = DoubleStream.generate(thresholds::nextDouble)
                    .limit(Math.min(left, BATCH))
                    .toArray();
            cdf.apply(batch, (left + BATCH - 1) / BATCH).forEach(results);
        }
    }

    /** Single probabilities, with an equal share of the time that is left. */
    private List<CdfResult> compute(double[] batch, long batchesLeft) {
        Options options = call.options();
        Options share = options.timeout().isPresent()
                ? options.withTimeout(monitor.timeLeft().dividedBy(batchesLeft).plusNanos(1))
                : options;
        return Checkpoint.under(deadline, () -> methods.cdf(call.with(share), batch));
    }

    /** The first result of a batch carries the evaluations since the last. */
    private List<CdfResult> read(AggregateDistribution distribution, double[] batch) {
        deadline.checkCancelled();
        Accuracy accuracy = call.options().accuracy().orElseGet(() -> methods.defaultAccuracy(call));
        List<CdfSample> samples = distribution.probabilities(batch, Tolerance.of(accuracy));
        List<CdfResult> read = new ArrayList<>(samples.size());
        for (CdfSample sample : samples) {
            long unreported = distribution.evaluations() - reported;
            read.add(sample.asResult(distribution.method(), accuracy, distribution.stopReason(), unreported));
            reported += unreported;
        }
        if (call.options().method() == Method.AUTO && distribution.method() == Method.CONVOLUTION) {
            read.replaceAll(first -> first.converged() ? first : alone(first));
        }
        if (FarTails.areSought(call.options())) {
            FarTails farTails =
                    new FarTails(distribution::shape, Tolerance.of(accuracy).relative());
            read.replaceAll(first -> farTails.fallsShort(first) ? farTails.marked(alone(first)) : first);
        }
        return read;
    }

    /** The threshold computed on its own, if there is time and that is the better. */
    private CdfResult alone(CdfResult first) {
        if (deadline.isPastHardDeadline()) {
            return first;
        }
        CdfResult second = Checkpoint.under(deadline, () -> methods.cdf(call, new double[] {first.threshold()}))
                .get(0);
        return second.error() < first.error() || (second.converged() && !first.converged())
                ? second.withMoreEvaluations(first.evaluations())
                : first.withMoreEvaluations(second.evaluations());
    }

    /** The first result carries the fit's evaluations. A threshold that is too near an atom is computed on its own. */
    private void read(FittedCurve curve, PrimitiveIterator.OfDouble thresholds) {
        for (long unreported = curve.evaluations(); thresholds.hasNext(); unreported = 0) {
            double x = nextChecked(thresholds);
            CdfResult result = curve.at(x, unreported);
            results.accept(!result.converged() && curve.fit().isBesideAtom(x) ? alone(result) : result);
        }
    }
}
