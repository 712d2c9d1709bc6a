package org.aep4j.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.ResultWriter;
import org.aep4j.formats.output.Row;

/** A command's results on their way out. */
final class Results {
    private final ResultWriter writer;
    private final Tally tally;

    Results(Format format, Writer out, Tally tally) {
        this.writer = new ResultWriter(format, out);
        this.tally = tally;
    }

    /** The row's first cell names it. */
    void add(Row row, boolean converged) {
        add(row, converged, false);
    }

    void add(Row row, boolean converged, boolean failed) {
        tally.count(row.cells().get(0), converged, failed);
        try {
            writer.add(row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish() throws IOException {
        writer.finish();
    }
}
