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
        name = "bounds",
        description = {
            "Guaranteed bounds on the probability of at most each threshold, and an estimate.",
            "With no tolerance and no --divisions: --tol 1e-3."
        })
final class BoundsCommand extends ThresholdCommand {
    private static final Method[] METHODS = {Method.AUTO, Method.LODWICK_JAMISON, Method.GAEP};

    @Option(names = "--method", paramLabel = "NAME", description = "auto (default), lodwick-jamison or gaep.")
    String method = "auto";

    @Option(
            names = "--divisions",
            paramLabel = "K",
            description =
                    "For lodwick-jamison, divide each marginal K times. Default: as often as the tolerance needs.")
    @Nullable
    String divisions;

    @Override
    Options complete(Options options) {
        Options withMethod = options.withMethod(Values.choice("method", method, METHODS));
        return divisions == null ? withMethod : withMethod.withDivisions(Values.smallCount("divisions", divisions));
    }

    @Override
    List<Answer> answers(Engine engine, Model model, double[] thresholds, Options options) {

        return engine.bounds(model, thresholds, options).stream()
                .map(bounds -> new Answer(Row.of(bounds), bounds.converged()))
                .toList();
    }
}
