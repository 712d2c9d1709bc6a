package org.aep4j.cli;

import java.io.IOException;
import java.util.List;
import org.aep4j.Diversification;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.ResultStatus;
import org.aep4j.formats.output.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code aep risk}: value-at-risk (VaR) and expected shortfall (ES), one row for each confidence level. A sum of two or
 * more risks goes to {@code Engine.diversification}, which adds each risk's stand-alone figures and the diversification
 * benefit. Any other model goes to {@code Engine.risk}. With {@code --allocate}, each has a counterpart that adds the
 * Euler contributions.
 */
@Command(
        name = "risk",
        description = {
            "Value-at-risk and expected shortfall. For a sum, also each risk's own figures and the benefit of diversification.",
            "Tolerances are those of the figures. With none: --rtol 1e-6, or 1e-2 where simulation is needed."
        })
final class RiskCommand extends ResultsCommand {
    @Option(
            names = "--level",
            required = true,
            paramLabel = "P[,P...]",
            description = "The levels, such as 0.99,99.5%%.")
    List<String> level;

    @Option(
            names = "--allocate",
            description = "For a sum, weighted or not: each risk's Euler contribution to both figures. They add up to"
                    + " the figures, and --rtol is relative to those.")
    boolean allocate;

    @Mixin
    TailOption tail;

    @Mixin
    MethodOption method;

    @Override
    Options complete(Options options) {
        return method.addTo(options);
    }

    @Override
    int run(ModelFile file, Options given) throws IOException {
        double[] confidenceLevels =
                OptionValues.list(level).mapToDouble(OptionValues::level).toArray();
        Tail badTail = tail.side(confidenceLevels, err());
        Model model = file.model();
        return write(given, (engine, options, results) -> {
            if (model.isSumOfMarginals() && model.dimension() > 1) {
                List<Diversification> all = allocate
                        ? engine.diversificationWithAllocation(model, confidenceLevels, badTail, options)
                        : engine.diversification(model, confidenceLevels, badTail, options);
                all.forEach(
                        figures -> results.add(Row.of(figures, file.names()), ResultStatus.of(figures.stopReason())));
            } else if (allocate) {
                engine.allocation(model, confidenceLevels, badTail, options)
                        .forEach(
                                parts -> results.add(Row.of(parts, file.names()), ResultStatus.of(parts.stopReason())));
            } else {
                engine.risk(model, confidenceLevels, badTail, options)
                        .forEach(risk -> results.add(Row.of(risk), ResultStatus.of(risk.stopReason())));
            }
        });
    }
}
