package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes results as they come. They all have the same fields, and the first thousand settle the layout. */
public final class ResultWriter {
    private static final int HEAD = 1000;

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
        if (head.size() == HEAD) {
            begin();
        }
    }

    /** There has been at least one row. */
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
