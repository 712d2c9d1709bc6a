package org.aep4j.cli;

import java.util.List;
import org.aep4j.Engine;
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
        Method.MC,
        Method.INVERSION,
        Method.HOLTON_NOVOSYOLOV
    };

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (default), quadrature, qmc, mc, adaptive, aep, aep-e, gaep-bisection, gaep-gradient, gaep-newton or gaep-e."
                            + " For a quadratic model: inversion, holton-novosyolov, qmc or mc.")
    String method = "auto";

    @Option(
            names = "--levels",
            paramLabel = "N",
            description =
                    "Run exactly N levels of AEP or GAEP; level 1 is the first cube. Default: as many as the tolerance needs.")
    @Nullable
    String levels;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Run holton-novosyolov with exactly N nodes. Default: as few as the tolerance needs.")
    @Nullable
    String nodes;

    @Option(names = "--trace", description = "Add each level's value, size and time.")
    boolean trace;

    @Override
    Options complete(Options options) {
        Options chosen = options.withMethod(Values.choice("method", method, METHODS));
        if (nodes != null) {
            chosen = chosen.withNodes(Values.count("nodes", nodes));
        }
        return levels == null ? chosen : chosen.withLevels(Values.smallCount("levels", levels));
    }

    @Override
    List<Answer> answers(Engine engine, Model model, double[] thresholds, Options options) {
        return engine.cdf(model, thresholds, options).stream()
                .map(estimate -> new Answer(Row.of(estimate, trace), estimate.converged()))
                .toList();
    }
}
