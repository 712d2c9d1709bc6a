package org.aep4j.formats.output;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** One line for each result or, with a trace, for each of its levels. */
final class CsvWriter {
    private static final Map<String, String> LEVEL_NAMES =
            Map.of("error", "levelError", "evaluations", "levelEvaluations");

    private CsvWriter() {}

    static void write(List<Row> rows, Writer out) throws IOException {
        var csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
        List<String> traceNames = traceNames(rows);
        csv.writeRecord(joined(rows.get(0).cells().stream().map(Cell::name).toList(), traceNames));
        for (Row row : rows) {
            List<Row> trace = row.trace();
            if (trace == null || trace.isEmpty()) {
                csv.writeRecord(joined(texts(row), Collections.nCopies(traceNames.size(), "")));
            } else {
                for (Row level : trace) {
                    csv.writeRecord(joined(texts(row), texts(level)));
                }
            }
        }
        csv.flush();
    }

    /** A level's own error and evaluations get other names, since they stand beside the result's. */
    private static List<String> traceNames(List<Row> rows) {
        for (Row row : rows) {
            List<Row> trace = row.trace();
            if (trace != null && !trace.isEmpty()) {
                return trace.get(0).cells().stream()
                        .map(cell -> LEVEL_NAMES.getOrDefault(cell.name(), cell.name()))
                        .toList();
            }
        }
        return List.of();
    }

    private static List<String> texts(Row row) {
        return row.cells().stream().map(Cell::text).toList();
    }

    private static List<String> joined(List<String> first, List<String> second) {
        List<String> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
