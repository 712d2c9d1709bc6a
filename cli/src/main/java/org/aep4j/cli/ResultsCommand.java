package org.aep4j.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.Options;
import picocli.CommandLine.Mixin;

/** The base of the commands whose results are rows, written as a table, CSV or JSON. */
abstract class ResultsCommand extends ModelCommand {
    @Mixin
    OutputOptions output;

    @Override
    final void checkOutput(List<Path> inputs) throws IOException {
        output.check(inputs);
    }

    /** A command's calls of the engine, which add their rows to {@code results}. */
    interface Computation {
        void run(Engine engine, Options options, ResultSink results) throws IOException;
    }

    /** Opens an engine and a progress bar, runs the computation, and writes its rows. Returns the exit status. */
    final int write(Options options, Computation computation) throws IOException {
        return write(results -> {
            try (Engine engine = engineOptions.open();
                    Progress progress = Progress.ofEvaluations(err())) {
                computation.run(engine, options.withProgress(progress), results);
            }
        });
    }

    /** A source of rows that opens its own engine, or needs none. */
    interface RowSource {
        void run(ResultSink results) throws IOException;
    }

    /** Writes the results as they come. Returns the exit status. */
    final int write(RowSource source) throws IOException {
        OutcomeCounts outcomes = new OutcomeCounts();
        output.write(out -> {
            ResultSink results = new ResultSink(output.format(), out, outcomes);
            try {
                source.run(results);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            results.finish();
        });
        return outcomes.status(err());
    }
}
