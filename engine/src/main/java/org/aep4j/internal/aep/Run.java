package org.aep4j.internal.aep;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.frontier.Watch;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.result.Probability;
import org.aep4j.internal.result.Step;
import org.apache.commons.numbers.core.DD;

/** One call: adds levels until the depth, the accuracy or a limit is reached. */
final class Run {
    /** Some seconds of work, after which a tolerance that is still not met is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 10_000_000_000L;

    private final Geometry geometry;
    private final Decomposition decomposition;
    private final Bracket bracket;
    private final Survey survey;
    private final Series series;
    private final KernelSource kernels;
    private final boolean extrapolate;
    private final Options options;
    private final Watch watch;
    private final List<Step> trace = new ArrayList<>();
    private long evaluations;
    private Probability latest = Probability.IMPOSSIBLE;
    private boolean atRoundingFloor;

    Run(
            Geometry geometry,
            Decomposition decomposition,
            Bracket bracket,
            double span,
            KernelSource kernels,
            boolean extrapolate,
            Options options) {
        this.geometry = geometry;
        this.decomposition = decomposition;
        this.bracket = bracket;
        this.survey = new Survey(geometry, span);
        this.series = new Series(geometry.tree);
        this.kernels = kernels;
        this.extrapolate = extrapolate;
        this.options = options;
        this.watch = new Watch(options);
        this.evaluations = Bracket.evaluations(geometry);
    }

    Outcome finish() {
        long least = evaluations + cost(geometry.pass(1));
        long allowed = options.maxEvaluations().orElse(least);
        Require.that(
                allowed >= least,
                "max-evaluations",
                "at least " + least + " for the first level of this model",
                (double) allowed);
        boolean converged = options.levels().isPresent()
                ? toDepth(options.levels().getAsInt())
                : toAccuracy(options.accuracy().orElse(Accuracy.DEFAULT));
        return new Outcome(latest, converged, evaluations, List.copyOf(trace));
    }

    private boolean toDepth(int levels) {
        int affordable = levels;
        while (total(geometry.passes(affordable)) > options.maxEvaluations().orElse(Long.MAX_VALUE)) {
            affordable--;
        }
        List<Pass> passes = geometry.passes(affordable);
        plan(total(passes));
        for (Pass pass : passes) {
            if (!add(pass)) {
                return false;
            }
        }
        return affordable == levels
                && (options.accuracy().isEmpty() || meets(options.accuracy().get()));
    }

    private boolean toAccuracy(Accuracy accuracy) {
        // A user who sets a time has chosen that as the limit.
        long allowed = options.maxEvaluations()
                .orElse(options.timeout().isPresent() ? Long.MAX_VALUE : DEFAULT_MAX_EVALUATIONS);
        for (int level = 1; level <= DepthLimit.deepest(geometry.tree) && !atRoundingFloor; level++) {
            Pass pass = geometry.pass(level);
            long total = evaluations + cost(pass);
            if (total > allowed) {
                return false;
            }
            plan(total);
            if (!add(pass)) {
                return false;
            }
            if (meets(accuracy)) {
                return true;
            }
        }
        return false;
    }

    private boolean meets(Accuracy accuracy) {
        return latest.error() <= accuracy.allowedError(latest.cdf(), latest.survival());
    }

    private long cost(Pass pass) {
        return pass.evaluations() + survey.evaluations(pass.lastLevel()) - survey.evaluations(pass.firstLevel() - 1);
    }

    private long total(List<Pass> passes) {
        long total = evaluations;
        for (Pass pass : passes) {
            total += cost(pass);
        }
        return total;
    }

    private void plan(long total) {
        watch.plan(total);
        kernels.announce(total - evaluations);
    }

    /** Returns false if time ran out first. */
    private boolean add(Pass pass) {
        List<Mass> masses = decomposition.masses(pass, watch);
        if (masses.isEmpty()) {
            return false;
        }
        evaluations += cost(pass);
        watch.count(cost(pass) - pass.evaluations());
        for (Mass mass : masses) {
            series.add(mass);
            int level = series.levels();
            assess(survey.doubt(level, decomposition.idleEvaluator()));
            trace.add(new Step(
                    level,
                    series.value(extrapolate).doubleValue(),
                    latest.error(),
                    geometry.tree.nodes(level),
                    evaluations,
                    watch.elapsedNanos()));
        }
        return true;
    }

    private void assess(double doubt) {
        DD value = series.value(extrapolate);
        double truncation = series.remainder(extrapolate) + 2 * doubt;
        double error = Math.max(truncation, 2 * bracket.leastError(value)) + series.noise();
        latest = Probability.of(value, Math.min(error, bracket.largestError(Probability.clamp(value))));
        atRoundingFloor = truncation <= series.noise();
    }
}
