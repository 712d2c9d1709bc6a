package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows, which all have the same fields, in one {@link Format}. The first thousand are buffered, because they
 * fix a table's column widths and a CSV file's header.
 */
public final class ResultWriter {
    private static final int BUFFERED_ROWS = 1000;

    /** One format's way to write rows. */
    interface Layout {
        void write(Row row) throws IOException;

        void finish() throws IOException;
    }

    private final Format format;
    private final Writer out;
    private final List<Row> head = new ArrayList<>();
    private @Nullable Layout layout;

    public ResultWriter(Format format, Writer out) {
        this.format = format;
        this.out = out;
    }

    public void add(Row row) throws IOException {
        if (layout != null) {
            layout.write(row);
            return;
        }
        head.add(row);
        if (head.size() == BUFFERED_ROWS) {
            begin();
        }
    }

    /** Writes what is buffered, and ends the output. At least one row must have been added. */
    public void finish() throws IOException {
        (layout == null ? begin() : layout).finish();
    }

    private Layout begin() throws IOException {
        Layout begun = switch (format) {
            case TABLE -> new TableWriter(head, out);
            case CSV -> new CsvWriter(head, out);
            case JSON -> new JsonWriter(out);
        };
        for (Row row : head) {
            begun.write(row);
        }
        head.clear();
        layout = begun;
        return begun;
    }
}
