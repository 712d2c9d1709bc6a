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
import org.aep4j.internal.curve.Fit;
import org.aep4j.internal.curve.Fitter;
import org.aep4j.internal.curve.Prober;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.outline.Outline;
import org.aep4j.internal.risk.Measures;
import org.aep4j.internal.risk.Target;
import org.aep4j.internal.simulation.Simulation;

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

    private final CdfMethods methods;

    Distributions(CdfMethods methods) {
        this.methods = methods;
    }

    private static boolean simulates(Model model, Options options) {
        Method method = options.method() == Method.AUTO && model.form() == null
                ? Automatic.choice(model.problem(), 0, options).orElse(Method.QUADRATURE)
                : options.method();
        return method == Method.QMC || method == Method.MC;
    }

    /** Without an accuracy of the user's, the method is chosen before the samples' own accuracies can sway it. */
    private Prober prober(Model model, Options options) {
        if (options.levels().isPresent() || options.nodes().isPresent()) {
            throw new InvalidInputException(
                    options.levels().isPresent() ? "levels" : "nodes",
                    "does not apply to a curve or to risk figures, which work to a tolerance");
        }
        Options each = options;
        if (simulates(model, options) && model.form() == null) {
            each = options.method() == Method.AUTO ? options.withMethod(Method.QMC) : options;
            if (options.maxEvaluations().isEmpty() && options.timeout().isEmpty()) {
                each = each.withMaxEvaluations(Simulation.allowed(model.problem(), options) / LIMIT_SHARE);
            }
        }
        return new Prober(model.outline(), (thresholds, batch) -> methods.cdf(model, thresholds, batch), each);
    }

    private static Accuracy curveAccuracy(Model model, Options options) {
        return options.accuracy()
                .orElseGet(() -> simulates(model, options) ? DEFAULT_SIMULATED_CURVE : Accuracy.DEFAULT);
    }

    /** The range may be infinite. It is cut to where the tails still matter. */
    Curve curve(Model model, double from, double to, Options options) {
        Accuracy accuracy = curveAccuracy(model, options);
        double absolute = accuracy.absolute();
        Outline outline = model.outline();
        double low = edge(outline, from, false, absolute);
        double high = edge(outline, to, true, absolute);
        Prober prober = prober(model, options);
        Fit fit = Fitter.fit(prober, Math.min(low, high), Math.max(low, high), absolute, accuracy.relative());
        return new Curve(fit, accuracy, prober.method(), prober.evaluations());
    }

    private static double edge(Outline outline, double wanted, boolean above, double absolute) {
        double tail = Double.isInfinite(wanted) && absolute == 0 ? DEEPEST_TAIL : absolute / 100;
        // A finite end is kept, so that the answer beyond it is exact.
        double low = Double.isFinite(outline.end(false)) ? outline.end(false) : outline.bound(tail, false);
        double high = Double.isFinite(outline.end(true)) ? outline.end(true) : outline.bound(tail, true);
        return Math.min(Math.max(Double.isInfinite(wanted) ? (above ? high : low) : wanted, low), high);
    }

    void sweep(Model model, Supplier<DoubleStream> thresholds, Options options, Consumer<Estimate> results) {
        DoubleSummaryStatistics all = thresholds
                .get()
                .map(x -> Require.that(!Double.isNaN(x), "threshold", "a number", x))
                .summaryStatistics();
        DoubleSummaryStatistics finite =
                thresholds.get().filter(Double::isFinite).summaryStatistics();
        boolean fits = options.method() == Method.AUTO
                && options.levels().isEmpty()
                && options.nodes().isEmpty()
                && finite.getCount() > (model.form() == null ? FEWEST_TO_FIT : FEWEST_TO_FIT_QUADRATIC);
        if (fits) {
            read(
                    model,
                    curve(model, finite.getMin(), finite.getMax(), options),
                    thresholds.get().iterator(),
                    options,
                    results);
            return;
        }
        Watch watch = new Watch(options);
        PrimitiveIterator.OfDouble next = thresholds.get().iterator();
        for (long left = all.getCount(); left > 0; left -= BATCH) {
            double[] batch = DoubleStream.generate(next::nextDouble)
                    .limit(Math.min(left, BATCH))
                    .toArray();
            Options share = options.timeout().isPresent()
                    ? options.withTimeout(watch.timeLeft()
                            .dividedBy((left + BATCH - 1) / BATCH)
                            .plusNanos(1))
                    : options;
            methods.cdf(model, batch, share).forEach(results);
        }
    }

    private void read(
            Model model,
            Curve curve,
            PrimitiveIterator.OfDouble thresholds,
            Options options,
            Consumer<Estimate> results) {
        Watch watch = new Watch(options);
        for (long unreported = curve.evaluations(); thresholds.hasNext(); unreported = 0) {
            watch.checkCancelled();
            Estimate estimate = curve.at(thresholds.nextDouble(), unreported);
            if (!estimate.converged() && curve.isBesideAtom(estimate.threshold())) {
                estimate = methods.cdf(model, new double[] {estimate.threshold()}, options)
                        .get(0)
                        .withMoreEvaluations(unreported);
            }
            results.accept(estimate);
        }
    }

    List<TailRisk> risk(Model model, double[] levels, Tail tail, Options options) {
        List<Target> targets = Arrays.stream(levels)
                .mapToObj(level -> Target.of(Require.that(
                        level >= 1e-100 && level < 1, "level", "above 0 and below 1, such as 0.995", level)))
                .map(target -> tail == Tail.UPPER ? target : target.mirrored())
                .toList();
        Accuracy accuracy = options.accuracy().orElseGet(() -> riskAccuracy(model, options));
        List<Measures.Result> results = Measures.of(prober(model, options), targets, tail == Tail.UPPER, accuracy);
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new TailRisk(levels[i], tail, results.get(i)))
                .toList();
    }

    private static Accuracy riskAccuracy(Model model, Options options) {
        double relative = simulates(model, options) ? SIMULATED_RISK_TOLERANCE : RISK_TOLERANCE;
        Outline outline = model.outline();
        boolean eitherSign = outline.end(false) < 0 && outline.end(true) > 0;
        return eitherSign
                ? Accuracy.either(Math.min(relative * SMALLEST_FIGURE * outline.spread(), Require.LARGEST), relative)
                : Accuracy.relative(relative);
    }

    List<Diversification> diversification(Model model, double[] levels, Tail tail, Options options) {
        if (!model.isSumOfMarginals()) {
            throw new InvalidInputException("aggregate", "must be the plain sum of marginals for stand-alone figures");
        }
        List<TailRisk> totals = risk(model, levels, tail, options);
        // One risk takes milliseconds, so the sum's method and limits are not for it.
        Options plain = Options.defaults().withCancellation(options.cancellation());
        Options own = options.accuracy().map(plain::withAccuracy).orElse(plain);
        List<List<TailRisk>> parts = model.standalone().stream()
                .map(part -> risk(part, levels, tail, own))
                .toList();
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new Diversification(
                        totals.get(i), parts.stream().map(part -> part.get(i)).toList()))
                .toList();
    }
}
