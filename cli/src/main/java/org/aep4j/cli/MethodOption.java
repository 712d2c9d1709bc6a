package org.aep4j.cli;

import java.util.Iterator;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.model.ModelKind;
import picocli.CommandLine.Option;

/** The option {@code --method}: how probabilities are computed. */
final class MethodOption {
    /** The names that the help lists first: the registry's methods for risks. */
    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return MethodCatalogue.forProbabilities(ModelKind.RISKS).stream()
                    .map(Method::id)
                    .iterator();
        }
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description =
                    "auto (default), ${COMPLETION-CANDIDATES}. For a quadratic model: inversion, holton-novosyolov, qmc or mc.")
    String method = "auto";

    Options addTo(Options options) {
        return options.withMethod(
                OptionValues.choice("method", method, MethodCatalogue.choices(MethodTraits.Output.PROBABILITIES)));
    }
}
