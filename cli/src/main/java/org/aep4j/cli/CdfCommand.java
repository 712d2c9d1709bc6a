package org.aep4j.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.output.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "cdf",
        description = {
            "The probability of at most each threshold, and its complement.",
            "With no tolerance and no --levels: --tol 1e-12 --rtol 1e-6, or --rtol 1e-3 for qmc and mc."
        })
final class CdfCommand extends ThresholdCommand {
    private static final Method[] METHODS = {
        Method.AUTO,
        Method.AEP,
        Method.AEP_E,
        Method.GAEP_BISECTION,
        Method.GAEP_GRADIENT,
        Method.GAEP_NEWTON,
        Method.GAEP_E,
        Method.ADAPTIVE,
        Method.QUADRATURE,
        Method.QMC,
        Method.MC
    };

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (default), quadrature, qmc, mc, adaptive, aep, aep-e, gaep-bisection, gaep-gradient, gaep-newton or gaep-e.")
    String method = "auto";

    @Option(
            names = "--levels",
            paramLabel = "N",
            description =
                    "Run exactly N levels of AEP or GAEP; level 1 is the first cube. Default: as many as the tolerance needs.")
    @Nullable
    String levels;

    @Option(names = "--trace", description = "Add each level's value, size and time.")
    boolean trace;

    @Override
    Options complete(Options options) {
        Options withMethod = options.withMethod(Values.choice("method", method, METHODS));
        return levels == null ? withMethod : withMethod.withLevels(Values.smallCount("levels", levels));
    }

    @Override
    List<Answer> answers(Engine engine, Model model, double[] thresholds, Options options) {
        List<Answer> answers = new ArrayList<>();
        long start = System.nanoTime();
        try (Progress progress = progress(thresholds.length)) {
            for (double threshold : thresholds) {
                Options shared = shareOfTime(options, System.nanoTime() - start, thresholds.length - answers.size());
                Estimate estimate = engine.cdf(model, threshold, shared.withProgress(progress));
                progress.finishOne(estimate.evaluations());
                answers.add(new Answer(Row.of(estimate, trace), estimate.converged()));
            }
        }
        return answers;
    }

    /** Each threshold gets an equal share of the time that is left, so that the first cannot starve the rest. */
    private static Options shareOfTime(Options options, long spentNanos, int thresholdsLeft) {
        return options.timeout()
                .map(limit -> options.withTimeout(
                        Duration.ofNanos(Math.max((limit.toNanos() - spentNanos) / thresholdsLeft, 1))))
                .orElse(options);
    }
}
