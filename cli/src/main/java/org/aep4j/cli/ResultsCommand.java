package org.aep4j.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.Options;
import picocli.CommandLine.Mixin;

/** A command whose results are rows, as a table, CSV or JSON. */
abstract class ResultsCommand extends ModelCommand {
    @Mixin
    OutputOptions output;

    @Override
    final void checkOutput(List<Path> inputs) throws IOException {
        output.check(inputs);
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
        output.write(out -> {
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
