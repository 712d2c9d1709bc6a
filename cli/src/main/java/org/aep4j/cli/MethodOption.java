package org.aep4j.cli;

import java.util.Arrays;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.formats.document.Values;
import picocli.CommandLine.Option;

/** The option that says how probabilities are computed. */
final class MethodOption {
    private static final Method[] METHODS = Arrays.stream(Method.values())
            .filter(method -> method != Method.GAEP && method != Method.LODWICK_JAMISON)
            .toArray(Method[]::new);

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (default), quadrature, qmc, mc, adaptive, aep, aep-e, gaep-bisection, gaep-gradient, gaep-newton or gaep-e."
                            + " For a quadratic model: inversion, holton-novosyolov, qmc or mc.")
    String method = "auto";

    Options addTo(Options options) {
        return options.withMethod(Values.choice("method", method, METHODS));
    }
}
