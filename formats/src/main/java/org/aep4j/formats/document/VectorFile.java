package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A vector in a CSV file or a workbook, as one column or one row. It may have a title, a header and labels. */
public final class VectorFile {
    private final Table table;
    private final Names names;
    private final Names.Gaps gaps;

    private VectorFile(Table table, Names names, Names.Gaps gaps) {
        this.table = table;
        this.names = names;
        this.gaps = gaps;
    }

    /** The entries, in the order of the names. */
    public static double[] read(Path file, Names names, Names.Gaps gaps) {
        return new VectorFile(Table.read(file, TableLimits.ofVector(names.size())), names, gaps).entries();
    }

    private double[] entries() {
        int first = firstRow();
        List<Line> rows = table.lines().subList(first, table.lines().size());
        warnOfLoneCount(rows);
        int counting = countingColumn(rows);
        if (counting != Labels.NONE) {
            return besideCount(rows, counting);
        }
        return rows.size() == 1 && (rows.get(0).numbers() > 1 || isLabelledAbove(table.above(first), rows.get(0)))
                ? ofRow(table.above(first), rows.get(0))
                : ofColumn(table.above(first), rows);
    }

    /** Whether cells are the labels (1), (2) and so on. A lone (1) is -1, unless the model has one entry. */
    private boolean isBracketedCount(List<String> cells, int count) {
        return (count > 1 || names.size() == 1) && Line.areBracketed(cells) && Line.countUpTo(cells, count);
    }

    private void warnOfLoneCount(List<Line> rows) {
        if (names.size() == 0
                && rows.size() <= 2
                && rows.stream().mapToLong(Line::numbers).sum() == 2
                && rows.stream().anyMatch(row -> row.cells().contains("(1)"))) {
            names.warn(table.file(), "\"(1)\" is taken as -1; if it is the label of the other number, delete it");
        }
    }

    /** The column with such labels, if each row has one other number. */
    private int countingColumn(List<Line> rows) {
        if (!rows.stream().allMatch(row -> row.numbers() == 2)) {
            return Labels.NONE;
        }
        return IntStream.range(0, rows.get(0).cells().size())
                .filter(column -> isBracketedCount(Table.column(rows, column), rows.size()))
                .findFirst()
                .orElse(Labels.NONE);
    }

    private double[] besideCount(List<Line> rows, int counting) {
        Line top = rows.get(0);
        return inColumn(
                rows,
                IntStream.range(0, top.cells().size())
                        .filter(column -> column != counting && Cells.isNumber(top.cell(column)))
                        .findFirst()
                        .orElseThrow());
    }

    private boolean isLabelledAbove(List<String> header, Line row) {
        return names.countMatches(header) > names.countMatches(row.cells());
    }

    private int firstRow() {
        List<Line> lines = table.lines();
        int first = table.firstWithNumbers();
        first += first + 1 < lines.size() && isHeaderOfNumbers(lines.subList(first, lines.size())) ? 1 : 0;
        Line top = lines.get(first);
        // A data frame calls a column without a name 0.
        boolean unnamed = top.cell(top.cells().size() - 1).equals("0")
                && lines.size() - first == names.size() + 1
                && names.size() > 0
                && isFloats(lines.subList(first + 1, lines.size()));
        first += unnamed ? 1 : 0;
        return first > 0 && isSpoiltRow(lines, first - 1) ? first - 1 : first;
    }

    private static boolean isFloats(List<Line> rows) {
        return rows.stream().allMatch(row -> row.cell(row.cells().size() - 1).matches(".*[.e].*"));
    }

    /** A data frame without names numbers its columns, and leaves the cell above its index empty. Tenors are names. */
    private boolean isHeaderOfNumbers(List<Line> lines) {
        Line line = lines.get(0);
        return (line.cell(0).isEmpty()
                        && !lines.get(1).cell(0).isEmpty()
                        && Line.countUpTo(line.cells(), (int) line.numbers()))
                || (lines.size() == 2
                        && isBracketedCount(line.cells(), (int) lines.get(1).numbers()))
                || (lines.size() == 2 && names.size() > 2 && names.countMatches(line.cells()) == names.size());
    }

    /** A line without a number, just above a column's first, that is no header: skipping it would lose an entry. */
    private boolean isSpoiltRow(List<Line> lines, int index) {
        Line line = lines.get(index);
        int column = lastNumber(lines.get(index + 1));
        String cell = line.cell(column);
        if (line.numbers() > 0 || names.countMatches(List.of(cell)) > 0) {
            return false;
        }
        boolean several = index + 2 < lines.size();
        boolean belowHeader = index > 0 && !lines.get(index - 1).cell(column).isEmpty() && column > 0;
        boolean named = column > 0
                && names.size() > 1
                && lines.get(index + 1).numbers() == 1
                && names.countMatches(line.cells()) == 1;
        return named || (several && ((belowHeader && cell.matches("|.*\\d.*")) || Cells.isSpoiltNumber(cell)));
    }

    private static int lastNumber(Line line) {
        return IntStream.range(0, line.cells().size())
                .filter(i -> Cells.isNumber(line.cell(i)))
                .max()
                .orElse(0);
    }

    private double[] ofRow(List<String> header, Line row) {
        int end = row.cells().size();
        boolean indexed = header.size() == end
                ? header.get(0).isEmpty()
                : header.size() == end - 1 && header.size() > 1 && row.cell(0).equals("1");
        int from = indexed ? 1 : 0;
        while (from < end && !Cells.isNumber(row.cell(from)) && !Cells.isSpoiltNumber(row.cell(from))) {
            from++;
        }
        double[] values = IntStream.range(from, end)
                .mapToDouble(column -> table.number(row, column))
                .toArray();
        // A header may lack the cell above the row's own label.
        int last = Math.min(header.size(), end);
        List<String> labels =
                last >= values.length ? header.subList(last - values.length, last) : commented(values.length);
        if (labels.isEmpty() && names.countMatches(header) > 0) {
            throw table.refuse(row, "has " + values.length + " entries below " + header.size() + " labels");
        }
        return inOrder(values, labels);
    }

    private List<String> commented(int size) {
        return table.comment().size() == size && names.countMatches(table.comment()) == size
                ? table.comment()
                : List.of();
    }

    private double[] ofColumn(List<String> header, List<Line> rows) {
        int valueColumn = rows.stream().mapToInt(VectorFile::lastNumber).max().orElse(0);
        List<String> leading = Table.column(rows, 0);
        // Without a header or a decimal point, "1,5" and "2,5" could as well be two numbers with decimal commas.
        boolean numbered = valueColumn > 0
                && (Line.countUpTo(leading, rows.size()) || names.countMatches(leading) == rows.size())
                && (header.size() > 1
                        || rows.stream().anyMatch(row -> !row.cell(valueColumn).matches("\\d+")));
        for (Line row : rows) {
            if (row.numbers() > (numbered ? 2 : 1)) {
                throw table.refuse(
                        row,
                        "has more than one entry, but a vector must be one column or one row;"
                                + " decimal commas need a semicolon in each line");
            }
        }
        return inColumn(rows, valueColumn);
    }

    private double[] inColumn(List<Line> rows, int valueColumn) {
        double[] values =
                rows.stream().mapToDouble(row -> table.number(row, valueColumn)).toArray();
        return inOrder(values, labels(rows, valueColumn));
    }

    /** The column with the most names, or else the first that is full and more than an index. */
    private List<String> labels(List<Line> rows, int valueColumn) {
        List<List<String>> others = IntStream.range(0, rows.get(0).cells().size())
                .filter(other -> other != valueColumn)
                .mapToObj(other -> Table.column(rows, other))
                .toList();
        return others.stream()
                .filter(other -> names.countMatches(other) > 0)
                .max(Comparator.comparingInt(names::countMatches))
                .or(() -> others.stream()
                        .filter(other -> !other.contains("") && !Line.countUpTo(other, rows.size()))
                        .findFirst())
                .orElse(List.of());
    }

    private double[] inOrder(double[] values, List<String> labels) {
        return Arrays.stream(names.places(table.file(), labels, values.length, gaps))
                .mapToDouble(place -> place == Labels.NONE ? 0 : values[place])
                .toArray();
    }
}
