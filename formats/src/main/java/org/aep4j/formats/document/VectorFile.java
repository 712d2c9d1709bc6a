package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Table.Line;

/** A vector in a CSV file, as one column or one row. It may have a title, a header and a label for each entry. */
public final class VectorFile {
    private final double[] entries;
    private final Labels labels;

    private VectorFile(Path file, List<Line> rows, List<String> cells, List<String> texts) {
        labels = new Labels(file, texts, rows.stream().map(Line::number).toList());
        entries = new double[cells.size()];
        for (int i = 0; i < entries.length; i++) {
            String cell = cells.get(i);
            int line = rows.get(i).number();
            entries[i] = Table.parse(cell)
                    .orElseThrow(() -> new BadFileException(
                            file,
                            line,
                            "must have a number, but has "
                                    + (cell.isEmpty() ? "an empty cell" : Spelling.quote(cell))));
        }
    }

    /** The names show which column holds the labels, and the expected size, or 0, whether a first 0 is a header. */
    public static VectorFile read(Path file, List<String> names, int size) {
        Table table = Table.read(file);
        List<Line> lines = table.lines();
        int first = table.firstWithNumbers(file);
        first += first + 1 < lines.size() && isNumberedHeader(lines.get(first), lines.get(first + 1)) ? 1 : 0;
        Line top = lines.get(first);
        // A data frame calls a column without a name 0.
        first += size > 0
                        && lines.size() - first == size + 1
                        && top.cell(top.cells().size() - 1).equals("0")
                        && isFloats(lines.subList(first + 1, lines.size()))
                ? 1
                : 0;
        if (first > 0 && first + 1 < lines.size() && isSpoiltRow(lines, first - 1)) {
            first--;
        }
        List<Line> rows = lines.subList(first, lines.size());
        List<String> header = first == 0 ? List.of() : lines.get(first - 1).cells();
        return rows.size() == 1 && rows.get(0).numbers() > 1
                ? ofRow(file, header, rows.get(0))
                : ofColumn(file, header, rows, names);
    }

    private static boolean isFloats(List<Line> rows) {
        return rows.stream().allMatch(row -> row.cell(row.cells().size() - 1).matches(".*[.e].*"));
    }

    /** A data frame without names numbers its columns, and leaves the cell above its index empty. */
    private static boolean isNumberedHeader(Line line, Line next) {
        return line.cell(0).isEmpty() && !next.cell(0).isEmpty() && line.countsUpTo((int) line.numbers());
    }

    /** A line without a number, just above a column's first, that is no header: skipping it would lose an entry. */
    private static boolean isSpoiltRow(List<Line> lines, int index) {
        int column = lastNumber(lines.get(index + 1));
        String cell = lines.get(index).cell(column);
        boolean belowHeader = index > 0 && !lines.get(index - 1).cell(column).isEmpty() && column > 0;
        return lines.get(index).numbers() == 0
                && ((belowHeader && cell.matches("|.*\\d.*")) || Table.isSpoiltNumber(cell));
    }

    private static int lastNumber(Line line) {
        return IntStream.range(0, line.cells().size())
                .filter(i -> Table.parse(line.cell(i)).isPresent())
                .max()
                .orElse(0);
    }

    private static VectorFile ofRow(Path file, List<String> header, Line row) {
        boolean indexed = header.size() == row.cells().size()
                ? header.get(0).isEmpty()
                : header.size() == row.cells().size() - 1
                        && header.size() > 1
                        && row.cell(0).equals("1");
        int from = indexed ? 1 : 0;
        while (Table.parse(row.cell(from)).isEmpty() && !Table.isSpoiltNumber(row.cell(from))) {
            from++;
        }
        List<String> cells = row.cells().subList(from, row.cells().size());
        List<String> texts =
                header.size() < cells.size() ? List.of() : header.subList(header.size() - cells.size(), header.size());
        return new VectorFile(file, Collections.nCopies(cells.size(), row), cells, texts);
    }

    private static List<String> column(List<Line> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    private static VectorFile ofColumn(Path file, List<String> header, List<Line> rows, List<String> names) {
        int valueColumn = rows.stream().mapToInt(VectorFile::lastNumber).max().orElse(0);
        List<String> cells = column(rows, valueColumn);
        // Without a header or a decimal point, "1,5" and "2,5" could as well be two numbers with decimal commas.
        boolean numbered = valueColumn > 0
                && (new Line(0, column(rows, 0)).countsUpTo(rows.size()) || Labels.isOrderOf(column(rows, 0), names))
                && (header.size() > 1 || cells.stream().anyMatch(cell -> !cell.matches("\\d+")));
        List<List<String>> others = IntStream.range(0, rows.get(0).cells().size())
                .filter(other -> other != valueColumn)
                .mapToObj(other -> column(rows, other))
                .toList();
        List<String> texts = others.stream()
                .filter(other -> Labels.isOrderOf(other, names))
                .findFirst()
                .or(() -> others.stream()
                        .filter(other -> !other.contains("") && !new Line(0, other).countsUpTo(rows.size()))
                        .findFirst())
                .orElse(List.of());
        for (Line row : rows) {
            if (row.numbers() > (numbered ? 2 : 1)) {
                throw new BadFileException(
                        file,
                        row.number(),
                        "has more than one entry, but a vector must be one column or one row;"
                                + " decimal commas need a semicolon in each line");
            }
        }
        return new VectorFile(file, rows, cells, texts);
    }

    /** There are none if the file has no labels. */
    public List<String> labels() {
        return labels.texts();
    }

    /** If the labels are these names in some order, the entries are put into the order of the names. */
    public double[] entries(List<String> names) {
        return Arrays.stream(labels.order(names)).mapToDouble(i -> entries[i]).toArray();
    }
}
