package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The forms that output can take. */
public enum Format {
    TABLE,
    CSV,
    JSON;

    /** The format that a file's extension names, if it names one. */
    public static Optional<Format> ofFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "csv" -> Optional.of(CSV);
            case "json" -> Optional.of(JSON);
            case "txt" -> Optional.of(TABLE);
            default -> Optional.empty();
        };
    }

    /** Writes one or more rows, which all have the same fields. */
    public void writeResults(List<Row> rows, Writer out) throws IOException {
        ResultWriter writer = new ResultWriter(this, out);
        for (Row row : rows) {
            writer.add(row);
        }
        writer.finish();
    }

    /** Writes a single row of names and values, as {@code aep info} does. */
    public void writeFacts(Row facts, Writer out) throws IOException {
        switch (this) {
            case TABLE -> TableWriter.writeFacts(facts, out);
            case CSV -> writeResults(List.of(facts), out);
            case JSON -> JsonWriter.writeFacts(facts, out);
        }
    }
}
