package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.ResultWriter;
import org.aep4j.formats.output.Row;

/** A command's results on their way out. */
final class Results {
    /** A closed pipe shows only when it is asked for, and asking flushes. */
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    private final ResultWriter writer;
    private final Writer out;
    private final Tally tally;
    private long rows;

    Results(Format format, Writer out, Tally tally) {
        this.writer = new ResultWriter(format, out);
        this.out = out;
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
            if (++rows % ROWS_BETWEEN_CHECKS == 0 && out instanceof PrintWriter stdout && stdout.checkError()) {
                throw new IOException("stdout is closed or full");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish() throws IOException {
        writer.finish();
    }
}
