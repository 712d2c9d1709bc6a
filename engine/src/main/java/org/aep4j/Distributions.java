package org.aep4j;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.curve.CachingCdfSampler;
import org.aep4j.internal.distribution.curve.CdfFitter;
import org.aep4j.internal.distribution.curve.FittedCdf;
import org.aep4j.internal.distribution.curve.ValueWithError;
import org.aep4j.internal.distribution.risk.ProbabilityLevel;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.method.conditional.simulation.Simulation;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.Horizons;

/** What is built on a method's probabilities: curves, sweeps and risk figures. */
final class Distributions {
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

    private final CdfMethods methods;

    Distributions(CdfMethods methods) {
        this.methods = methods;
    }

    private static boolean simulates(Model model, Options options) {
        Method method = options.method() == Method.AUTO && model.form() == null
                ? MethodSelector.choice(model.problem(), 0, options).orElse(Method.QUADRATURE)
                : options.method();
        return method == Method.QMC || method == Method.MC;
    }

    /** Refusals come before the outline, which takes long for many risks. */
    private void check(Model model, Options options) {
        if (options.levels().isPresent() || options.nodes().isPresent()) {
            throw new InvalidInputException(
                    options.levels().isPresent() ? "levels" : "nodes",
                    "does not apply to a curve or to risk figures, which work to a tolerance");
        }
        methods.checkSize(model, options);
    }

    /** Without an accuracy of the user's, the method is chosen before the samples' own accuracies can sway it. */
    private CachingCdfSampler sampler(Model model, Options options) {
        Options each = options;
        if (simulates(model, options) && model.form() == null) {
            each = options.method() == Method.AUTO ? options.withMethod(Method.QMC) : options;
            if (options.maxEvaluations().isEmpty() && options.timeout().isEmpty()) {
                each = each.withMaxEvaluations(Simulation.allowed(model.problem(), options) / LIMIT_SHARE);
            }
        }
        return new CachingCdfSampler(model.envelope(), (thresholds, batch) -> sample(model, thresholds, batch), each);
    }

    private List<Estimate> sample(Model model, double[] thresholds, Options options) {
        return Checkpoint.deadline().isOverdue()
                ? Estimate.unknown(thresholds, CdfMethods.methodWithoutWork(model, options))
                : methods.cdf(model, thresholds, options);
    }

    private static Accuracy curveAccuracy(Model model, Options options) {
        return options.accuracy()
                .orElseGet(() -> simulates(model, options) ? DEFAULT_SIMULATED_CURVE : Accuracy.DEFAULT);
    }

    /** The range may be infinite. It is cut to where the tails still matter. */
    Curve curve(Model model, double from, double to, Options options) {
        check(model, options);
        return Checkpoint.attempt(
                () -> fit(model, from, to, options),
                () -> new Curve(
                        FittedCdf.unknown(finite(from), finite(to)),
                        Accuracy.DEFAULT,
                        CdfMethods.methodWithoutWork(model, options),
                        0));
    }

    private static double finite(double x) {
        return Math.min(Math.max(x, -Horizons.FARTHEST), Horizons.FARTHEST);
    }

    private Curve fit(Model model, double from, double to, Options options) {
        Accuracy accuracy = curveAccuracy(model, options);
        double absolute = accuracy.absolute();
        DistributionEnvelope envelope = model.envelope();
        double low = edge(envelope, from, false, absolute);
        double high = edge(envelope, to, true, absolute);
        CachingCdfSampler sampler = sampler(model, options);
        FittedCdf fit = CdfFitter.fit(sampler, Math.min(low, high), Math.max(low, high), absolute, accuracy.relative());
        return new Curve(fit, accuracy, sampler.method(), sampler.evaluations());
    }

    private static double edge(DistributionEnvelope envelope, double wanted, boolean above, double absolute) {
        double tail = Double.isInfinite(wanted) && absolute == 0 ? DEEPEST_TAIL : absolute / 100;
        // A finite end is kept, so that the answer beyond it is exact.
        double low = Double.isFinite(envelope.end(false)) ? envelope.end(false) : envelope.bound(tail, false);
        double high = Double.isFinite(envelope.end(true)) ? envelope.end(true) : envelope.bound(tail, true);
        return Math.min(Math.max(Double.isInfinite(wanted) ? (above ? high : low) : wanted, low), high);
    }

    /** The thresholds and the consumer are the user's code, so only the work between them is done under the deadline. */
    void sweep(Model model, Supplier<DoubleStream> thresholds, Options options, Consumer<Estimate> results) {
        Deadline deadline = Checkpoint.deadline();
        CallMonitor monitor = new CallMonitor(options);
        Checkpoint.runOutside(() -> {
            DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
            long count = survey(thresholds.get().iterator(), finite, deadline);
            boolean fits = options.method() == Method.AUTO
                    && options.levels().isEmpty()
                    && options.nodes().isEmpty()
                    && finite.getCount() > (model.form() == null ? FEWEST_TO_FIT : FEWEST_TO_FIT_QUADRATIC);
            PrimitiveIterator.OfDouble next = thresholds.get().iterator();
            if (fits) {
                Curve curve = Checkpoint.under(deadline, () -> curve(model, finite.getMin(), finite.getMax(), options));
                read(model, curve, next, options, deadline, results);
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
                Checkpoint.under(deadline, () -> methods.cdf(model, batch, share))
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
            Model model,
            Curve curve,
            PrimitiveIterator.OfDouble thresholds,
            Options options,
            Deadline deadline,
            Consumer<Estimate> results) {
        for (long unreported = curve.evaluations(); thresholds.hasNext(); unreported = 0) {
            deadline.checkCancelled();
            double[] at = {thresholds.nextDouble()};
            Estimate estimate = curve.at(at[0], unreported);
            if (!estimate.converged() && curve.isBesideAtom(at[0]) && !deadline.isOverdue()) {
                estimate = Checkpoint.under(deadline, () -> methods.cdf(model, at, options))
                        .get(0)
                        .withMoreEvaluations(unreported);
            }
            results.accept(estimate);
        }
    }

    List<TailRisk> risk(Model model, double[] levels, Tail tail, Options options) {
        List<ProbabilityLevel> targets = Arrays.stream(levels)
                .mapToObj(level -> ProbabilityLevel.of(Require.that(
                        level >= 1e-100 && level < 1, "level", "above 0 and below 1, such as 0.995", level)))
                .map(target -> tail == Tail.UPPER ? target : target.mirrored())
                .toList();
        check(model, options);
        Supplier<List<TailRisk>> work = () -> {
            Accuracy accuracy = options.accuracy().orElseGet(() -> riskAccuracy(model, options));
            List<VarAndShortfall.Result> results =
                    VarAndShortfall.of(sampler(model, options), targets, tail == Tail.UPPER, accuracy);
            return IntStream.range(0, levels.length)
                    .mapToObj(i -> new TailRisk(levels[i], tail, results.get(i)))
                    .toList();
        };
        return Checkpoint.attempt(work, () -> unknown(levels, tail));
    }

    /** The trivial figures, for a call that was out of time before it had bounds on the quantiles. */
    private static List<TailRisk> unknown(double[] levels, Tail tail) {
        ValueWithError any = new ValueWithError(0, Double.POSITIVE_INFINITY);
        return Arrays.stream(levels)
                .mapToObj(level -> new TailRisk(level, tail, new VarAndShortfall.Result(any, any, false)))
                .toList();
    }

    private static Accuracy riskAccuracy(Model model, Options options) {
        double relative = simulates(model, options) ? SIMULATED_RISK_TOLERANCE : RISK_TOLERANCE;
        DistributionEnvelope envelope = model.envelope();
        boolean eitherSign = envelope.end(false) < 0 && envelope.end(true) > 0;
        return eitherSign
                ? Accuracy.either(Math.min(relative * SMALLEST_FIGURE * envelope.spread(), Require.LARGEST), relative)
                : Accuracy.relative(relative);
    }

    List<Diversification> diversification(Model model, double[] levels, Tail tail, Options options) {
        if (!model.isSumOfMarginals()) {
            throw new InvalidInputException("aggregate", "must be the plain sum of marginals for stand-alone figures");
        }
        check(model, options);
        CopulaJoint joint = (CopulaJoint) model.problem().joint();
        List<List<TailRisk>> parts = Checkpoint.under(
                Checkpoint.deadline().first(STANDALONE_SHARE),
                () -> joint.byMarginal(risk -> standalone(joint.marginal(risk), levels, tail, options)));
        List<TailRisk> totals = risk(model, levels, tail, options);
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new Diversification(
                        totals.get(i), parts.stream().map(part -> part.get(i)).toList()))
                .toList();
    }

    /** One risk takes milliseconds, so the sum's method and limit on evaluations are not for it. */
    private List<TailRisk> standalone(Marginal marginal, double[] levels, Tail tail, Options ofSum) {
        if (Checkpoint.deadline().isOverdue()) {
            return unknown(levels, tail);
        }
        Model alone = Checkpoint.outside(() -> Model.sum(Copulas.independence(), marginal));
        return risk(
                alone,
                levels,
                tail,
                ofSum.accuracy().map(Options.defaults()::withAccuracy).orElse(Options.defaults()));
    }
}
