package org.aep4j.internal.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.curve.CachingCdfSampler;
import org.aep4j.internal.distribution.curve.CdfFitter;
import org.aep4j.internal.distribution.curve.FittedCdf;
import org.aep4j.internal.distribution.risk.ProbabilityLevel;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;

/** What is built on a method's probabilities: curves, sweeps and risk figures. */
public final class CurvesAndRiskMeasures {
    /** A fit takes about as many probabilities as this, so fewer thresholds are computed one by one. */
    private static final int FEWEST_TO_FIT = 100;

    /** Inversion shares its work between thresholds, and keeps more digits than a fit. */
    private static final int FEWEST_TO_FIT_QUADRATIC = 100_000;

    /** The thresholds that are computed, and held, at one time. */
    private static final int BATCH = 4096;

    /** The whole curve reaches this far into a tail, unless an absolute tolerance ends it sooner. */
    private static final double DEEPEST_TAIL = 1e-30;

    /** Each of a fit's many probabilities gets this share of the work that a single one may take by default. */
    private static final int LIMIT_SHARE = 16;

    /** The relative accuracy of risk figures, unless one is asked for. */
    private static final double RISK_TOLERANCE = 1e-6;

    private static final double SIMULATED_RISK_TOLERANCE = 1e-2;

    /** A figure that can have either sign may be 0, and is then measured against this share of the spread. */
    private static final double SMALLEST_FIGURE = 1e-3;

    private static final Accuracy DEFAULT_SIMULATED_CURVE = Accuracy.either(1e-3, 1e-2);

    /** The stand-alone figures come first, since they seldom take long, and may take up to this share of the time. */
    private static final double STANDALONE_SHARE = 0.5;

    /** A sum's figures by confidence level, and each risk's own. */
    public record StandaloneFigures(List<VarAndShortfall.Result> totals, List<List<VarAndShortfall.Result>> byRisk) {}

    private final MethodDispatcher methods;
    private final Function<Accuracy, Tolerance> tolerances;

    public CurvesAndRiskMeasures(MethodDispatcher methods, Function<Accuracy, Tolerance> tolerances) {
        this.methods = methods;
        this.tolerances = tolerances;
    }

    /** Refusals come before the envelope, which takes long for many risks. */
    private void check(MethodCall call) {
        Options options = call.options();
        if (options.levels().isPresent() || options.nodes().isPresent()) {
            throw new InvalidInputException(
                    options.levels().isPresent() ? "levels" : "nodes",
                    "does not apply to a curve or to risk figures, which work to a tolerance");
        }
        methods.checkExpectedMethod(call);
    }

    /** Without an accuracy of the user's, the method is chosen before the samples' own accuracies can sway it. */
    private CachingCdfSampler sampler(MethodCall call) {
        Options options = call.options();
        Options each = options;
        if (methods.simulates(call) && call.model().kind() == ModelKind.RISKS) {
            each = options.withMethod(methods.method(call).expectedMethod(call));
            if (options.maxEvaluations().isEmpty() && options.timeout().isEmpty()) {
                each = each.withMaxEvaluations(methods.method(call).cost(call).evaluationLimit() / LIMIT_SHARE);
            }
        }
        return new CachingCdfSampler(
                call.model().envelope(),
                (thresholds, batch) -> sample(call.with(batch), thresholds),
                methods.registry(),
                each);
    }

    private List<CdfResult> sample(MethodCall call, double[] thresholds) {
        return Checkpoint.deadline().isOverdue()
                ? CdfResult.unknown(thresholds, methods.method(call).provisionalMethod(call))
                : methods.cdf(call, thresholds);
    }

    private Accuracy curveAccuracy(MethodCall call) {
        return call.options()
                .accuracy()
                .orElseGet(() -> methods.simulates(call) ? DEFAULT_SIMULATED_CURVE : Accuracy.DEFAULT);
    }

    /** The range may be infinite. It is cut to where the tails still matter. */
    public FittedCurve curve(MethodCall call, double from, double to) {
        check(call);
        return Checkpoint.attempt(
                () -> fit(call, from, to),
                () -> new FittedCurve(
                        FittedCdf.unknown(finite(from), finite(to)),
                        Accuracy.DEFAULT,
                        methods.method(call).provisionalMethod(call),
                        0));
    }

    private static double finite(double x) {
        return Math.min(Math.max(x, -Horizons.FARTHEST), Horizons.FARTHEST);
    }

    private FittedCurve fit(MethodCall call, double from, double to) {
        Accuracy accuracy = curveAccuracy(call);
        Tolerance tolerance = tolerances.apply(accuracy);
        double absolute = tolerance.absolute();
        DistributionEnvelope envelope = call.model().envelope();
        double low = edge(envelope, from, false, absolute);
        double high = edge(envelope, to, true, absolute);
        CachingCdfSampler sampler = sampler(call);
        FittedCdf fit =
                CdfFitter.fit(sampler, Math.min(low, high), Math.max(low, high), absolute, tolerance.relative());
        return new FittedCurve(fit, accuracy, sampler.method(), sampler.evaluations());
    }

    private static double edge(DistributionEnvelope envelope, double wanted, boolean above, double absolute) {
        double tail = Double.isInfinite(wanted) && absolute == 0 ? DEEPEST_TAIL : absolute / 100;
        // A finite end is kept, so that the answer beyond it is exact.
        double low = Double.isFinite(envelope.end(false)) ? envelope.end(false) : envelope.bound(tail, false);
        double high = Double.isFinite(envelope.end(true)) ? envelope.end(true) : envelope.bound(tail, true);
        return Math.min(Math.max(Double.isInfinite(wanted) ? (above ? high : low) : wanted, low), high);
    }

    /** The thresholds and the consumer are the user's code, so only the work between them is done under the deadline. */
    public void sweep(MethodCall call, Supplier<DoubleStream> thresholds, Consumer<CdfResult> results) {
        Options options = call.options();
        Deadline deadline = Checkpoint.deadline();
        CallMonitor monitor = new CallMonitor(options);
        Checkpoint.runOutside(() -> {
            DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
            long count = survey(thresholds.get().iterator(), finite, deadline);
            boolean fits = options.method() == Method.AUTO
                    && options.levels().isEmpty()
                    && options.nodes().isEmpty()
                    && finite.getCount()
                            > (call.model().kind() == ModelKind.RISKS ? FEWEST_TO_FIT : FEWEST_TO_FIT_QUADRATIC);
            PrimitiveIterator.OfDouble next = thresholds.get().iterator();
            if (fits) {
                FittedCurve curve = Checkpoint.under(deadline, () -> curve(call, finite.getMin(), finite.getMax()));
                read(call, curve, next, deadline, results);
                return;
            }
            for (long left = count; left > 0; left -= BATCH) {
                double[] batch = DoubleStream.generate(next::nextDouble)
                        .limit(Math.min(left, BATCH))
                        .toArray();
                Options share = options.timeout().isPresent()
                        ? options.withTimeout(monitor.timeLeft()
                                .dividedBy((left + BATCH - 1) / BATCH)
                                .plusNanos(1))
                        : options;
                Checkpoint.under(deadline, () -> methods.cdf(call.with(share), batch))
                        .forEach(results);
            }
        });
    }

    /** Checks and counts the thresholds, and adds the finite ones to the statistics. */
    private static long survey(
            PrimitiveIterator.OfDouble thresholds, DoubleSummaryStatistics finite, Deadline deadline) {
        long count = 0;
        for (; thresholds.hasNext(); count++) {
            deadline.checkCancelled();
            double x = thresholds.nextDouble();
            if (Double.isFinite(Require.that(!Double.isNaN(x), "threshold", "a number", x))) {
                finite.accept(x);
            }
        }
        return count;
    }

    private void read(
            MethodCall call,
            FittedCurve curve,
            PrimitiveIterator.OfDouble thresholds,
            Deadline deadline,
            Consumer<CdfResult> results) {
        for (long unreported = curve.evaluations(); thresholds.hasNext(); unreported = 0) {
            deadline.checkCancelled();
            double[] at = {thresholds.nextDouble()};
            CdfResult estimate =
                    curve.at(Require.that(!Double.isNaN(at[0]), "threshold", "a number", at[0]), unreported);
            if (!estimate.converged() && curve.fit().isBesideAtom(at[0]) && !deadline.isOverdue()) {
                estimate = Checkpoint.under(deadline, () -> methods.cdf(call, at))
                        .get(0)
                        .withMoreEvaluations(unreported);
            }
            results.accept(estimate);
        }
    }

    public List<VarAndShortfall.Result> risk(MethodCall call, double[] levels, Tail tail) {
        List<ProbabilityLevel> targets = Arrays.stream(levels)
                .mapToObj(level -> ProbabilityLevel.of(Require.that(
                        level >= 1e-100 && level < 1, "level", "above 0 and below 1, such as 0.995", level)))
                .map(target -> tail == Tail.UPPER ? target : target.mirrored())
                .toList();
        check(call);
        Supplier<List<VarAndShortfall.Result>> work = () -> {
            Accuracy accuracy = call.options().accuracy().orElseGet(() -> riskAccuracy(call));
            return VarAndShortfall.of(sampler(call), targets, tail == Tail.UPPER, accuracy);
        };
        return Checkpoint.attempt(work, () -> unknown(levels));
    }

    /** The trivial figures, for a call that was out of time before it had bounds on the quantiles. */
    private static List<VarAndShortfall.Result> unknown(double[] levels) {
        ValueWithError any = new ValueWithError(0, Double.POSITIVE_INFINITY);
        return Collections.nCopies(levels.length, new VarAndShortfall.Result(any, any, false));
    }

    private Accuracy riskAccuracy(MethodCall call) {
        double relative = methods.simulates(call) ? SIMULATED_RISK_TOLERANCE : RISK_TOLERANCE;
        DistributionEnvelope envelope = call.model().envelope();
        boolean eitherSign = envelope.end(false) < 0 && envelope.end(true) > 0;
        return eitherSign
                ? Accuracy.either(Math.min(relative * SMALLEST_FIGURE * envelope.spread(), Require.LARGEST), relative)
                : Accuracy.relative(relative);
    }

    public StandaloneFigures diversification(MethodCall call, double[] levels, Tail tail) {
        CopulaJoint joint = call.model()
                .summands()
                .orElseThrow(() -> new InvalidInputException(
                        "aggregate", "must be the plain sum of marginals for stand-alone figures"));
        check(call);
        List<List<VarAndShortfall.Result>> byRisk = Checkpoint.under(
                Checkpoint.deadline().first(STANDALONE_SHARE),
                () -> joint.byMarginal(risk -> standalone(joint.marginal(risk), levels, tail, call)));
        return new StandaloneFigures(risk(call, levels, tail), byRisk);
    }

    /** One risk takes milliseconds, so the sum's method and limit on evaluations are not for it. */
    private List<VarAndShortfall.Result> standalone(Marginal marginal, double[] levels, Tail tail, MethodCall ofSum) {
        if (Checkpoint.deadline().isOverdue()) {
            return unknown(levels);
        }
        RiskModel alone = Checkpoint.outside(() -> RiskModel.alone(marginal));
        Options options =
                ofSum.options().accuracy().map(Options.defaults()::withAccuracy).orElse(Options.defaults());
        return risk(MethodCall.local(alone, options, ofSum.scheduler(), ofSum.kernels()), levels, tail);
    }
}
