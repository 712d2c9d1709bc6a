package org.aep4j.cli.report;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import org.aep4j.Accuracy;
import org.aep4j.Bounds;
import org.aep4j.Curve;
import org.aep4j.Diversification;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;
import org.aep4j.cli.compare.Comparison;
import org.aep4j.cli.compare.TimeBudget;
import org.aep4j.formats.model.ModelFile;

/** The report on a model: it computes each part within that part's share of the time, and puts it on a page. */
public final class Report {
    /**
     * What is asked for.
     *
     * @param threshold that of the comparison and the cubes, if it is not the first value-at-risk
     * @param options with the accuracy of the risk figures, and no timeout
     */
    public record Request(List<Double> levels, Tail tail, OptionalDouble threshold, Options options, TimeBudget time) {}

    private static final double RISK_SHARE = 0.35;
    private static final double CURVE_SHARE = 0.35;
    private static final double BOUNDS_SHARE = 0.1;
    private static final double COMPARISON_SHARE = 0.2;

    private static final String NO_TIME = "the time was up; a longer --timeout may help";

    /** The steps before the engine's default for risk figures, unless the request has an accuracy. */
    private static final Accuracy ROUGH = Accuracy.relative(5e-2);

    private static final Accuracy FAIR = Accuracy.relative(1e-2);

    private static final List<Detail> DETAILS =
            List.of(new Detail(0.5, 0.1), new Detail(0.2, 1e-2), new Detail(0.01, 1e-4));

    /**
     * How finely the curve is fitted.
     *
     * @param depth the tail is drawn down to this share of the rarest level's probability
     */
    private record Detail(double depth, double tolerance) {}

    private record FittedCurve(Curve curve, double depth) {}

    private final Engine engine;
    private final ModelFile file;
    private final Model model;
    private final Request request;
    private final Page page;

    /** The shares of the parts that are still to come. */
    private double unassigned = 1;

    public Report(Engine engine, ModelFile file, Request request, Page page) {
        this.engine = engine;
        this.file = file;
        this.model = file.model();
        this.request = request;
        this.page = page;
    }

    /** Returns the risk figures that the page shows. */
    public List<TailRisk> fill() {
        page.heading("Model");
        page.table(
                List.of("Part", "As written"),
                file.describe().stream()
                        .map(part -> List.of(part.getKey(), part.getValue()))
                        .toList());
        file.warnings().forEach(page::warning);
        List<TailRisk> risks = addRisks();
        DistributionSection distribution = addDistribution(risks);
        double threshold = request.threshold()
                .orElseGet(() -> distribution.roundThresholdNear(risks.get(0).var()));
        Comparison comparison = Comparison.of(
                engine,
                model,
                threshold,
                Options.defaults().withSeed(request.options().seed()),
                share(COMPARISON_SHARE));
        ConvergenceSection.add(page, comparison);
        // The cubes take no timeout, but less time than the gradient rule's first result.
        if (file.names().size() == 2 && file.model().dimension() == 2 && !comparison.wasTooSlow(Method.GAEP_GRADIENT)) {
            CubeSection.add(page, engine, file, threshold);
        }
        return risks;
    }

    /** A part's share of the whole time, or less if the earlier parts have overrun theirs. */
    private TimeBudget share(double share) {
        TimeBudget time = request.time();
        double left = (double) time.left().toNanos();
        double part = Math.min(
                share / unassigned, share * (left + (double) time.spent().toNanos()) / left);
        unassigned -= share;
        return time.share(Math.min(part, 1));
    }

    private List<TailRisk> addRisks() {
        double[] levels =
                request.levels().stream().mapToDouble(Double::doubleValue).toArray();

        if (!model.isSumOfMarginals() || model.dimension() == 1) {
            List<TailRisk> risks =
                    finestRisks(options -> engine.risk(model, levels, request.tail(), options), TailRisk::converged);
            RiskSection.add(page, risks);
            return risks;
        }
        List<Diversification> figures = finestRisks(
                options -> engine.diversification(model, levels, request.tail(), options),
                each -> each.total().converged());
        List<TailRisk> risks = figures.stream().map(Diversification::total).toList();
        RiskSection.add(page, risks);
        RiskSection.addParts(page, figures, file.names());
        return risks;
    }

    private <T> List<T> finestRisks(Function<Options, List<T>> figures, Predicate<T> converged) {
        Options given = request.options();
        List<Options> steps = given.accuracy().isPresent()
                ? List.of(given)
                : List.of(given.withAccuracy(ROUGH), given.withAccuracy(FAIR), given);
        return AccuracySchedule.finest(
                steps,
                share(RISK_SHARE),
                (options, left) -> figures.apply(options.withTimeout(left)),
                all -> all.stream().allMatch(converged));
    }

    private FittedCurve fit(Options options, Detail detail) {
        double depth = detail.depth() * Math.min(1 - Collections.max(request.levels()), 0.01);
        Accuracy accuracy = Accuracy.either(depth * Math.max(2 * detail.tolerance(), 0.05), detail.tolerance());
        return new FittedCurve(engine.curve(model, options.withAccuracy(accuracy)), depth);
    }

    private DistributionSection addDistribution(List<TailRisk> risks) {
        Options plain = Options.defaults().withSeed(request.options().seed());
        FittedCurve fit = AccuracySchedule.finest(
                DETAILS,
                share(CURVE_SHARE),
                (detail, left) -> fit(plain.withTimeout(left), detail),
                each -> each.curve().converged(),
                // Its probabilities cost the same at any tolerance, and a rough fit of them blurs the atoms.
                each -> each.curve().method() == Method.SUMMATION);
        Curve curve = fit.curve();
        DistributionSection section = new DistributionSection(curve);
        List<Bounds> bounds = List.of();
        String refusal = NO_TIME;
        Options ofBounds = plain.withTimeout(share(BOUNDS_SHARE).left());
        try {
            bounds = request.time().isUsedUp() ? bounds : engine.bounds(model, section.bodyThresholds(), ofBounds);
        } catch (InvalidInputException e) {
            refusal = String.valueOf(e.getMessage());
        }
        section.add(page, risks, fit.depth(), bounds);
        BoundsSection.add(page, bounds, curve, refusal);
        return section;
    }
}
