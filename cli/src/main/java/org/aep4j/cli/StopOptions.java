package org.aep4j.cli;

import org.aep4j.Options;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.document.OptionValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stopping criteria (tolerances, and limits on evaluations and time), and the seed. */
final class StopOptions {
    @Option(names = "--tol", paramLabel = "E", description = "The absolute error to reach; for bounds, the gap.")
    @Nullable
    String tol;

    @Option(
            names = "--rtol",
            paramLabel = "E",
            description =
                    "The same, relative to the smaller of cdf and survival, or to a risk figure. With both, either suffices.")
    @Nullable
    String rtol;

    @Option(
            names = "--max-evaluations",
            paramLabel = "N",
            description =
                    "Stop each threshold within N values of the joint cdf or integrand. Default: a minute's worth.")
    @Nullable
    String maxEvaluations;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop after this time, which the thresholds share.")
    @Nullable
    String timeout;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of qmc and mc. Default: 0.")
    long seed;

    /** Both tolerances as one canonical text, for a grid's journal. */
    String tolerances() {
        return (tol == null ? "-" : Numbers.format(OptionValues.number("tol", tol))) + " "
                + (rtol == null ? "-" : Numbers.format(OptionValues.number("rtol", rtol)));
    }

    Options toOptions() {
        Options options = toUntimedOptions();
        return timeout == null ? options : options.withTimeout(OptionValues.seconds("timeout", timeout));
    }

    /** The options without the timeout, for a command that shares out the time itself. */
    Options toUntimedOptions() {
        Options options = OptionValues.withAccuracy(Options.defaults().withSeed(seed), tol, rtol);
        if (maxEvaluations != null) {
            options = options.withMaxEvaluations(OptionValues.count("max-evaluations", maxEvaluations));
        }

        return options;
    }
}
