package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "cdf", description = "The probability that the sum is at most each threshold, and its complement.")
final class CdfCommand implements Callable<Integer> {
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
    MethodOptions method;

    @Mixin
    EngineOptions engineOptions;

    @Mixin
    OutputOptions output;

    @Option(names = "--trace", description = "Add each level's value, size and time.")
    boolean trace;

    @Override
    public Integer call() throws IOException {
        List<Double> thresholds = new ArrayList<>();
        for (String text : String.join(",", at).split(",", -1)) {
            thresholds.add(Values.threshold(text));
        }
        Options options = method.toOptions();
        ModelFile file = ModelFile.read(modelPath);
        output.check(modelPath);
        List<Estimate> estimates = estimates(file, thresholds, options);
        List<Row> rows =
                estimates.stream().map(estimate -> Row.of(estimate, trace)).toList();
        output.write(spec.commandLine().getOut(), out -> output.format().writeResults(rows, out));
        return status(estimates, spec.commandLine().getErr());
    }

    private List<Estimate> estimates(ModelFile file, List<Double> thresholds, Options options) {
        List<Estimate> estimates = new ArrayList<>();
        long start = System.nanoTime();
        try (Engine engine = engineOptions.open();
                Progress progress =
                        new Progress(spec.commandLine().getErr(), Progress.stderrIsTerminal(), thresholds.size())) {
            for (double threshold : thresholds) {
                Options shared = shareOfTime(options, System.nanoTime() - start, thresholds.size() - estimates.size());
                Estimate estimate = estimate(engine, file, threshold, shared.withProgress(progress));
                progress.finishOne(estimate.evaluations());
                estimates.add(estimate);
            }
        }
        return estimates;
    }

    /** Each threshold gets an equal share of the time that is left, so that the first cannot starve the rest. */
    private static Options shareOfTime(Options options, long spentNanos, int thresholdsLeft) {
        return options.timeout()
                .map(limit -> options.withTimeout(
                        Duration.ofNanos(Math.max((limit.toNanos() - spentNanos) / thresholdsLeft, 1))))
                .orElse(options);
    }

    private Estimate estimate(Engine engine, ModelFile file, double threshold, Options options) {
        try {
            return engine.cdf(file.model(), threshold, options);
        } catch (InvalidInputException e) {
            throw spec.findOption(e.field()) == null
                    ? file.locate(e)
                    : new BadFileException(modelPath, "--" + e.getMessage());
        }
    }

    private static int status(List<Estimate> estimates, PrintWriter err) {
        List<Estimate> missed =
                estimates.stream().filter(estimate -> !estimate.converged()).toList();
        if (missed.isEmpty()) {
            return ExitStatus.DONE;
        }
        err.println("aep: " + missed.size() + " of " + estimates.size() + " results did not converge, the first at "
                + Numbers.format(missed.get(0).threshold())
                + ". Each states the error that it reached. Allow more work (--max-evaluations, --timeout, --levels)"
                + " or more error (--tol, --rtol); no work takes an error below the rounding.");
        return ExitStatus.NOT_CONVERGED;
    }
}
