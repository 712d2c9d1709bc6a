package org.aep4j.cli;

import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.internal.method.MethodTraits;
import picocli.CommandLine.Option;

/** The option {@code --method}: how probabilities are computed. A test holds its help to the registry. */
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
                OptionValues.choice("method", method, MethodCatalogue.choices(MethodTraits.Output.PROBABILITIES)));
    }
}
