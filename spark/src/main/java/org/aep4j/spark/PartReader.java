package org.aep4j.spark;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.grid.Scenarios;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.spark.GridJob.Header;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The rows of a {@link Part}, one at a time, from the reader of {@code aep grid}. */
record PartReader(Header header, Rows source, Closeable file) implements Closeable {
    interface Rows {
        /** The next row, or null at the end. */
        Sheet.@Nullable Row next() throws IOException;
    }

    static PartReader open(Part part, Configuration hadoop, ModelFile model) throws IOException {
        try (InputStream bytes = part.open(hadoop)) {
            if (part.partition().keySet().stream().map(Spelling::normal).anyMatch(Scenarios.KEYS::contains)) {
                // The threshold or level is in a folder's name, and so cannot show which line is the header.
                Sheet sheet = Sheet.open(part.name(), bytes, firstLine(part, hadoop));
                return new PartReader(
                        new Header(part.titles(sheet.header().cells()), sheet.decimals()), sheet::next, sheet);
            }
            Scenarios scenarios = Scenarios.open(part.name(), bytes, model);
            return new PartReader(
                    new Header(part.titles(scenarios.titles()), scenarios.decimals()),
                    () -> scenarios.isFinished()
                            ? null
                            : scenarios.next(1).get(0).row(),
                    scenarios);
        }
    }

    private static List<String> firstLine(Part part, Configuration hadoop) throws IOException {
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(part.open(hadoop), StandardCharsets.UTF_8))) {
            return Arrays.stream(Objects.requireNonNullElse(text.readLine(), "").split("[,;|\t\"\uFEFF]"))
                    .map(Spelling::normal)
                    .filter(title -> !title.isEmpty())
                    .toList();
        }
    }

    /** The file's own cells, without those of the partition. */
    Iterator<Sheet.Row> rows() {
        return Stream.generate(this::next).takeWhile(Objects::nonNull).iterator();
    }

    private Sheet.@Nullable Row next() {
        try {
            return source.next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
