package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.model.ModelFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that reads a model, runs an engine on it, and writes results. */
abstract class ModelCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, in YAML or JSON.")
    Path modelPath;

    @Mixin
    StopOptions stop;

    @Mixin
    EngineOptions engineOptions;

    @Mixin
    OutputOptions output;

    /** Adds the command's own options. */
    abstract Options complete(Options options);

    /** The files that are read besides the model's. */
    List<Path> inputs() {
        return List.of();
    }

    /** Returns the exit status. */
    abstract int run(ModelFile file, Options options) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Options options = complete(stop.toOptions());
        ModelFile file = ModelFile.read(modelPath);
        output.check(Stream.concat(file.sources().stream(), inputs().stream()).toArray(Path[]::new));
        try {
            return run(file, options);
        } catch (InvalidInputException e) {
            throw spec.findOption(e.field()) == null
                    ? file.locate(e)
                    : new BadFileException(modelPath, "--" + e.getMessage());
        }
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** What a command does to give its results. */
    interface Work {
        void run(Engine engine, Options options, Results results) throws IOException;
    }

    /** Runs the work on an engine with a progress bar. Returns the exit status. */
    final int write(Options options, Work work) throws IOException {
        return write(results -> {
            try (Engine engine = engineOptions.open();
                    Progress progress = Progress.ofEvaluations(err())) {
                work.run(engine, options.withProgress(progress), results);
            }
        });
    }

    /** Whatever gives results. */
    interface Producer {
        void run(Results results) throws IOException;
    }

    /** Writes the results as they come. Returns the exit status. */
    final int write(Producer producer) throws IOException {
        Tally tally = new Tally();
        output.write(spec.commandLine().getOut(), out -> {
            Results results = new Results(output.format(), out, tally);
            try {
                producer.run(results);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            results.finish();
        });
        return tally.status(err());
    }
}
