package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Row;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that reads a model, and gives one result for each threshold. */
abstract class ThresholdCommand implements Callable<Integer> {
    record Answer(Row row, boolean converged) {}

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "A model file, in YAML or JSON.")
    Path modelPath;

    @Option(
            names = "--at",
            required = true,
            paramLabel = "S[,S...]",
            description = "The thresholds, such as 1,100,1e4.")
    List<String> at;

    @Mixin
    StopOptions stop;

    @Mixin
    EngineOptions engineOptions;

    @Mixin
    OutputOptions output;

    /** Adds the command's own options. */
    abstract Options complete(Options options);

    abstract List<Answer> answers(Engine engine, Model model, double[] thresholds, Options options);

    @Override
    public final Integer call() throws IOException {
        double[] thresholds = Arrays.stream(String.join(",", at).split(",", -1))
                .mapToDouble(Values::threshold)
                .toArray();
        Options options = complete(stop.toOptions());
        ModelFile file = ModelFile.read(modelPath);
        output.check(file.sources().toArray(Path[]::new));
        List<Answer> answers;
        try (Engine engine = engineOptions.open()) {
            answers = located(file, engine, thresholds, options);
        }
        List<Row> rows = answers.stream().map(Answer::row).toList();
        output.write(spec.commandLine().getOut(), out -> output.format().writeResults(rows, out));
        return status(answers, thresholds, spec.commandLine().getErr());
    }

    private List<Answer> located(ModelFile file, Engine engine, double[] thresholds, Options options) {
        try (Progress progress = new Progress(spec.commandLine().getErr(), Progress.stderrIsTerminal())) {
            return answers(engine, file.model(), thresholds, options.withProgress(progress));
        } catch (InvalidInputException e) {
            throw spec.findOption(e.field()) == null
                    ? file.locate(e)
                    : new BadFileException(modelPath, "--" + e.getMessage());
        }
    }

    private static int status(List<Answer> answers, double[] thresholds, PrintWriter err) {
        List<Boolean> converged = answers.stream().map(Answer::converged).toList();
        if (!converged.contains(false)) {
            return ExitStatus.DONE;
        }
        err.println("aep: " + converged.stream().filter(met -> !met).count() + " of " + answers.size()
                + " results did not converge, the first at " + Numbers.format(thresholds[converged.indexOf(false)])
                + ". Each shows the accuracy that it reached. Allow more work (--max-evaluations, --timeout)"
                + " or more error (--tol, --rtol); no work takes an error below the rounding.");
        return ExitStatus.NOT_CONVERGED;
    }
}
