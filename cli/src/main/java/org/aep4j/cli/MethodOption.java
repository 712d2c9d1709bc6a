package org.aep4j.cli;

import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.formats.document.Values;
import org.aep4j.internal.method.MethodTraits;
import picocli.CommandLine.Option;

/** The option that says how probabilities are computed. */
final class MethodOption {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (default), quadrature, qmc, mc, adaptive, aep, aep-e, gaep-bisection, gaep-gradient, gaep-newton or gaep-e."
                            + " For a quadratic model: inversion, holton-novosyolov, qmc or mc.")
    String method = "auto";

    Options addTo(Options options) {
        return options.withMethod(
                Values.choice("method", method, MethodCatalogue.choices(MethodTraits.Output.PROBABILITIES)));
    }
}
