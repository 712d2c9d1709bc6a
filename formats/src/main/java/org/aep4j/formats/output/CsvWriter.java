package org.aep4j.formats.output;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** One line for each result or, with a trace, for each of its steps. Figures by risk become further columns. */
final class CsvWriter implements ResultWriter.Layout {
    private static final Map<String, String> LEVEL_NAMES =
            Map.of("error", "levelError", "evaluations", "levelEvaluations");

    private final de.siegmar.fastcsv.writer.CsvWriter csv;
    private final List<String> traceNames;

    CsvWriter(List<Row> head, Writer out) {
        csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
        traceNames = traceNames(head);
        List<String> names = new ArrayList<>();
        flat(head.get(0))
                .forEach(cell ->
                        names.add(cell.name().indexOf('.') < 0 ? cell.name() : Cell.escapeFormulas(cell.name())));
        csv.writeRecord(joined(names, traceNames));
    }

    @Override
    public void write(Row row) {
        List<Row> trace = row.trace();
        if (trace == null || trace.isEmpty()) {
            csv.writeRecord(joined(texts(row), Collections.nCopies(traceNames.size(), "")));
        } else {
            trace.forEach(level -> csv.writeRecord(joined(texts(row), texts(level))));
        }
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }

    /** The trace's column names. A step's error and evaluations are renamed, since they stand beside the result's. */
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

    /** The row's cells, and then each risk's figures, as in {@code standalone.NAME.FIELD}. */
    private static List<Cell> flat(Row row) {
        List<Cell> cells = new ArrayList<>(row.cells());
        for (Row.Breakdown breakdown : row.breakdowns()) {
            for (Row risk : breakdown.rows()) {
                String prefix = breakdown.field() + "." + risk.cells().get(0).text() + ".";
                risk.cells().stream()
                        .skip(1)
                        .forEach(cell -> cells.add(new Cell(prefix + cell.name(), cell.text(), cell.kind())));
            }
        }
        return cells;
    }

    private static List<String> texts(Row row) {
        return flat(row).stream()
                .map(cell -> cell.kind() == Cell.Kind.TEXT ? Cell.escapeFormulas(cell.text()) : cell.text())
                .toList();
    }

    private static List<String> joined(List<String> first, List<String> second) {
        List<String> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
