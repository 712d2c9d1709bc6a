package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns for people. Traces and figures by risk follow as tables of their own. */
final class TableWriter implements ResultWriter.Layout {
    private static final int GAP = 2;

    private final Writer out;
    private final int[] widths;
    private final List<Row> detailed = new ArrayList<>();

    TableWriter(List<Row> head, Writer out) throws IOException {
        this.out = out;
        List<String> names = head.get(0).cells().stream().map(Cell::name).toList();
        widths = names.stream().mapToInt(String::length).toArray();
        for (Row row : head) {
            Arrays.setAll(
                    widths,
                    column -> Math.max(
                            widths[column], row.cells().get(column).brief().length()));
        }
        writeLine(names);
    }

    static void writeFacts(Row facts, Writer out) throws IOException {
        for (Cell cell : facts.cells()) {
            out.write(cell.name() + ": " + cell.brief() + "\n");
        }
    }

    @Override
    public void write(Row row) throws IOException {
        writeLine(row.cells().stream().map(Cell::brief).toList());
        if (row.trace() != null || !row.breakdowns().isEmpty()) {
            detailed.add(row);
        }
    }

    @Override
    public void finish() throws IOException {
        for (Row row : detailed) {
            List<Row> trace = row.trace();
            if (trace != null) {
                writeDetails(row, trace.isEmpty() ? " needs no levels" : "", trace);
            }
            for (Row.Breakdown breakdown : row.breakdowns()) {
                writeDetails(row, ", " + breakdown.title(), breakdown.rows());
            }
        }
    }

    /** All the rows are at hand, so however many they are, their columns keep one width. */
    private void writeDetails(Row row, String remark, List<Row> details) throws IOException {
        Cell input = row.cells().get(0);
        out.write("\n" + input.name() + " " + input.brief() + remark + "\n");
        if (!details.isEmpty()) {
            TableWriter table = new TableWriter(details, out);
            for (Row detail : details) {
                table.write(detail);
            }
        }
    }

    /** Writes one padded line. A value that is wider than its column widens it from there on. */
    private void writeLine(List<String> texts) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String text = texts.get(column);
            widths[column] = Math.max(widths[column], text.length());
            line.append(text).append(" ".repeat(widths[column] - text.length() + GAP));
        }
        out.write(line.toString().stripTrailing() + "\n");
    }
}
