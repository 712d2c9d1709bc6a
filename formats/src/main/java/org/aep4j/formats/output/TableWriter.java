package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Aligned columns for people. */
final class TableWriter {
    private static final int GAP = 2;

    private TableWriter() {}

    static void writeResults(List<Row> rows, Writer out) throws IOException {
        writeTable(rows, out);
        for (Row row : rows) {
            List<Row> trace = row.trace();
            if (trace != null) {
                Cell input = row.cells().get(0);
                out.write("\n" + input.name() + " " + input.brief() + (trace.isEmpty() ? " needs no levels\n" : "\n"));
                if (!trace.isEmpty()) {
                    writeTable(trace, out);
                }
            }
        }
    }

    static void writeFacts(Row facts, Writer out) throws IOException {
        for (Cell cell : facts.cells()) {
            out.write(cell.name() + ": " + cell.brief() + "\n");
        }
    }

    private static void writeTable(List<Row> rows, Writer out) throws IOException {
        List<String> names = rows.get(0).cells().stream().map(Cell::name).toList();
        int[] widths = names.stream().mapToInt(String::length).toArray();
        for (Row row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], row.cells().get(column).brief().length());
            }
        }
        writeLine(names, widths, out);
        for (Row row : rows) {
            writeLine(row.cells().stream().map(Cell::brief).toList(), widths, out);
        }
    }

    private static void writeLine(List<String> texts, int[] widths, Writer out) throws IOException {
        for (int column = 0; column < widths.length; column++) {
            String text = texts.get(column);
            out.write(text);
            out.write(column == widths.length - 1 ? "\n" : " ".repeat(widths[column] - text.length() + GAP));
        }
    }
}
