package org.aep4j.cli;

import java.time.Duration;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a probability is computed, and when to stop. */
final class MethodOptions {
    @Option(names = "--method", paramLabel = "NAME", description = "auto (default), aep or aep-e.")
    String method = "auto";

    @Option(
            names = "--levels",
            paramLabel = "N",
            description = "Run exactly N levels; level 1 is the first cube. Default: as many as the tolerance needs.")
    @Nullable
    String levels;

    @Option(names = "--tol", paramLabel = "E", description = "The absolute error to reach.")
    @Nullable
    String tol;

    @Option(
            names = "--rtol",
            paramLabel = "E",
            description = "The error to reach, relative to the smaller of cdf and survival. With both, either suffices."
                    + " With neither and no --levels: --tol 1e-12 --rtol 1e-6.")
    @Nullable
    String rtol;

    @Option(
            names = "--max-evaluations",
            paramLabel = "N",
            description =
                    "Stop each threshold within N values of the joint cdf. Default, without --levels or --timeout: 1e10.")
    @Nullable
    String maxEvaluations;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop after this time, which the thresholds share.")
    @Nullable
    String timeout;

    @Option(names = "--seed", paramLabel = "N", description = "For random methods; aep and aep-e do not use it.")
    long seed;

    Options toOptions() {
        Options options = Options.defaults().withMethod(Values.choice("method", method, Method.values()));
        if (levels != null) {
            options = options.withLevels(Values.smallCount("levels", levels));
        }
        if (tol != null && rtol != null) {
            options = options.withAccuracy(Accuracy.either(Values.number("tol", tol), Values.number("rtol", rtol)));
        } else if (tol != null) {
            options = options.withAccuracy(Accuracy.absolute(Values.number("tol", tol)));
        } else if (rtol != null) {
            options = options.withAccuracy(Accuracy.relative(Values.number("rtol", rtol)));
        }
        if (maxEvaluations != null) {
            options = options.withMaxEvaluations(Values.count("max-evaluations", maxEvaluations));
        }
        if (timeout != null) {
            options = options.withTimeout(Duration.ofNanos((long) Math.ceil(Values.number("timeout", timeout) * 1e9)));
        }
        return options;
    }
}
