package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Table.Line;

/** A square matrix in a CSV file. It may have a title, labels for its rows and columns, and only one triangle of a symmetric one. */
public final class MatrixFile {
    /** More rows than any file within the limit on size could fill. */
    private static final int MOST_ROWS = 6000;

    private final Path file;
    private final List<Line> rows;
    private final int firstColumn;
    private final List<String> labels;
    private final boolean blankAbove;
    private final boolean blankBelow;

    private MatrixFile(Path file) {
        this.file = file;
        Table table = Table.read(file);
        List<Line> lines = table.lines();
        int first = table.firstWithNumbers(file);
        first += isHeaderOfNumbers(lines.get(first), lines.subList(first + 1, lines.size())) ? 1 : 0;
        rows = lines.subList(first, lines.size());
        if (rows.size() > MOST_ROWS) {
            throw new BadFileException(file, "has " + rows.size() + " rows, but a matrix may have " + MOST_ROWS);
        }
        firstColumn = first > 0 && repeatsLabels(lines.get(first - 1), rows) ? 1 : labelColumns();
        blankAbove = isBlank(true);
        blankBelow = isBlank(false);
        List<String> rowLabels = firstColumn == 0
                ? List.of()
                : rows.stream().map(row -> row.cell(firstColumn - 1)).toList();
        List<String> header = first == 0 ? List.of() : lines.get(first - 1).cells();
        List<String> columnLabels =
                header.size() < rows.size() ? List.of() : header.subList(header.size() - rows.size(), header.size());
        if (!Labels.normal(rowLabels).equals(Labels.normal(columnLabels))
                && Labels.isOrderOf(rowLabels, columnLabels)) {
            throw new BadFileException(
                    file, lines.get(first - 1).number(), "has its columns in another order than its rows");
        }
        boolean unnamedRows =
                rowLabels.contains("") || (new Line(0, rowLabels).countsUpTo(rows.size()) && !columnLabels.isEmpty());
        labels = rowLabels.isEmpty() || unnamedRows ? columnLabels : rowLabels;
    }

    /** Whether a line only counts the columns below it, or repeats the labels of their rows, such as tenors. */
    private static boolean isHeaderOfNumbers(Line line, List<Line> below) {
        return (below.size() > 1 && line.countsUpTo(below.size())) || repeatsLabels(line, below);
    }

    private static boolean repeatsLabels(Line line, List<Line> below) {
        return !below.isEmpty()
                && Table.parse(line.cell(0)).isEmpty()
                && line.cells().stream()
                        .skip(1)
                        .toList()
                        .equals(below.stream().map(row -> row.cell(0)).toList());
    }

    public static MatrixFile read(Path file) {
        return new MatrixFile(file);
    }

    /** There are none if the file has no labels. */
    public List<String> labels() {
        return labels;
    }

    /** If the labels are these names in some order, the matrix is put into the order of the names. */
    public double[][] entries(List<String> names) {
        int size = rows.size();
        int[] order = new Labels(file, labels, rows.stream().map(Line::number).toList()).order(names);
        rows.forEach(this::checkWidth);
        double[][] entries = new double[size][];
        for (int row = 0; row < size; row++) {
            entries[row] = new double[size];
            for (int column = 0; column < size; column++) {
                entries[row][column] = entry(order[row], order[column]);
            }
        }
        return entries;
    }

    /** The columns before the entries: empty ones, then one of text, or of the rows' numbers. */
    private int labelColumns() {
        int column = 0;
        while (allRows(column, String::isEmpty)) {
            column++;
        }
        int label = column;
        boolean numbered = rows.stream().anyMatch(row -> row.cells().size() == label + rows.size() + 1)
                && new Line(0, rows.stream().map(row -> row.cell(label)).toList()).countsUpTo(rows.size());
        return column + (numbered || allRows(column, cell -> Table.parse(cell).isEmpty()) ? 1 : 0);
    }

    private boolean allRows(int column, Predicate<String> test) {
        return rows.stream().allMatch(row -> test.test(row.cell(column)));
    }

    private void checkWidth(Line row) {
        int width = row.cells().size() - firstColumn;
        if (width > rows.size()) {
            throw new BadFileException(
                    file,
                    row.number(),
                    "has " + width + " entries, but the matrix has " + rows.size()
                            + " rows; it must be square, and decimal commas need semicolons between the entries");
        }
    }

    private double entry(int row, int column) {
        boolean mirrored = column > row ? blankAbove : blankBelow;
        Line line = rows.get(mirrored ? column : row);
        int place = firstColumn + (mirrored ? row : column);
        OptionalDouble value = Table.parse(line.cell(place));
        return value.orElseThrow(() -> new BadFileException(
                file,
                line.number(),
                "must have a number in column " + (place + 1) + ", but has "
                        + (line.cell(place).isEmpty()
                                ? "none; the matrix has " + rows.size() + " rows"
                                : Spelling.quote(line.cell(place)))));
    }

    /** Whether all the cells above the diagonal are empty, or else all those below it. */
    private boolean isBlank(boolean above) {
        return IntStream.range(0, rows.size())
                .allMatch(row -> IntStream.range(above ? row + 1 : 0, above ? rows.size() : row)
                        .allMatch(column ->
                                rows.get(row).cell(firstColumn + column).isEmpty()));
    }
}
