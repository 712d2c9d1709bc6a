package org.aep4j.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Aligned columns for people. Traces and stand-alone figures follow as tables of their own. */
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
        if (row.trace() != null || !row.standalone().isEmpty()) {
            detailed.add(row);
        }
    }

    @Override
    public void finish() throws IOException {
        for (Row row : detailed) {
            List<Row> details = Objects.requireNonNullElse(row.trace(), row.standalone());
            Cell input = row.cells().get(0);
            String remark =
                    details.isEmpty() ? " needs no levels" : row.standalone().isEmpty() ? "" : ", each risk on its own";
            out.write("\n" + input.name() + " " + input.brief() + remark + "\n");
            if (!details.isEmpty()) {
                Format.TABLE.writeResults(details, out);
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
