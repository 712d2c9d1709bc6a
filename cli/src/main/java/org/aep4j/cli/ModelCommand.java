package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Source;
import org.aep4j.formats.model.ModelFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The base of the commands that take a model file. {@link #call} turns the options into the engine's {@link Options},
 * reads the model, checks that the output can be written, and then hands over to the subclass's {@link #run}.
 */
abstract class ModelCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, in YAML or JSON.")
    Path modelPath;

    @Mixin
    StopOptions stop;

    @Mixin
    EngineOptions engineOptions;

    /** The shared options, with this command's own added. */
    Options complete(Options options) {
        return options;
    }

    /** Refuses, before any computing, an output that cannot be written or that is one of the inputs. */
    abstract void checkOutput(List<Path> inputs) throws IOException;

    /** The files that are read besides the model's. */
    List<Path> inputs() {
        return List.of();
    }

    /** Computes and writes the results. Returns the exit status. */
    abstract int run(ModelFile file, Options options) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Options options = complete(stop.toOptions());
        ModelFile file = ModelFile.read(modelPath);
        file.warnings().forEach(warning -> err().println("aep: " + warning));
        checkOutput(Stream.concat(file.sources().stream(), inputs().stream().map(Source::fileOf))
                .toList());
        try {
            return run(file, options);
        } catch (InvalidInputException e) {
            // The engine names the field at fault: an option of this command, or else a part of the model file.
            throw spec.findOption(e.field()) == null
                    ? file.locate(e)
                    : new BadFileException(modelPath, "--" + e.getMessage());
        }
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
