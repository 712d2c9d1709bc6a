package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Table.Line;

/** A symmetric matrix in a CSV file. It may have a title, labels for its rows and columns, and only one triangle. */
public final class MatrixFile {
    private final Path file;
    private final List<Line> rows;
    private final int firstColumn;
    private final List<String> labels;
    private final boolean blankAbove;
    private final boolean blankBelow;

    private MatrixFile(Path file) {
        this.file = file;
        List<Line> lines = Table.read(file).lines();
        int first = 0;
        while (first < lines.size() && lines.get(first).numbers() == 0) {
            first++;
        }
        if (first == lines.size()) {
            throw new BadFileException(file, "holds no numbers");
        }
        first += countsColumns(lines.get(first), lines.size() - first - 1) ? 1 : 0;
        rows = lines.subList(first, lines.size());
        firstColumn = labelColumns();
        blankAbove = isBlank(true);
        blankBelow = isBlank(false);
        List<String> rowLabels = firstColumn == 0
                ? List.of()
                : rows.stream().map(row -> row.cell(firstColumn - 1)).toList();
        List<String> header = first == 0 ? List.of() : lines.get(first - 1).cells();
        List<String> columnLabels =
                header.size() < rows.size() ? List.of() : header.subList(header.size() - rows.size(), header.size());
        if (!normal(rowLabels).equals(normal(columnLabels)) && isOrderOf(rowLabels, columnLabels)) {
            throw new BadFileException(
                    file, lines.get(first - 1).number(), "has its columns in another order than its rows");
        }
        labels = rowLabels.isEmpty() || rowLabels.contains("") ? columnLabels : rowLabels;
    }

    /** If its labels are these names in some order, the matrix is put into the order of the names. */
    public static double[][] read(Path file, List<String> names) {
        MatrixFile matrix = new MatrixFile(file);
        int size = matrix.rows.size();
        List<String> labels = normal(matrix.labels);
        int[] order = isOrderOf(matrix.labels, names)
                ? normal(names).stream().mapToInt(labels::indexOf).toArray()
                : matrix.ownOrder(names);
        double[][] entries = new double[size][size];
        for (int row = 0; row < size; row++) {
            matrix.checkWidth(matrix.rows.get(row));
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                entries[row][column] = matrix.entry(order[row], order[column]);
            }
        }
        return entries;
    }

    private static List<String> normal(List<String> names) {
        return names.stream().map(Spelling::normal).toList();
    }

    private static boolean isOrderOf(List<String> labels, List<String> names) {
        return labels.size() == names.size()
                && normal(names).stream().distinct().count() == names.size()
                && normal(labels).containsAll(normal(names));
    }

    /** A label that names a risk at another place means that the file's order is not the model's. */
    private int[] ownOrder(List<String> names) {
        for (int row = 0; row < labels.size() && labels.size() == names.size(); row++) {
            int place = normal(names).indexOf(Spelling.normal(labels.get(row)));
            if (place >= 0
                    && !labels.get(row).isEmpty()
                    && !Spelling.normal(names.get(row)).equals(Spelling.normal(labels.get(row)))) {
                throw new BadFileException(
                        file,
                        rows.get(row).number(),
                        "has " + Spelling.quote(labels.get(row)) + " as row " + (row + 1) + ", but that is marginal "
                                + (place + 1) + "; use the model's order, or its names for all the rows");
            }
        }
        return IntStream.range(0, rows.size()).toArray();
    }

    /** Whether a line only numbers the columns of the rows below it, from 0 or from 1. */
    private static boolean countsColumns(Line line, int columns) {
        List<String> numbers = line.cells().stream()
                .filter(cell -> Table.parse(cell).isPresent())
                .toList();
        return columns > 0
                && numbers.size() == columns
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(from -> IntStream.range(0, columns)
                                .allMatch(i -> numbers.get(i).equals(Integer.toString(from + i))));
    }

    /** The columns before the entries: empty ones, then one of text, or of the rows' numbers. */
    private int labelColumns() {
        int column = 0;
        while (allRows(column, String::isEmpty)) {
            column++;
        }
        int label = column;
        boolean numbered = rows.stream().anyMatch(row -> row.cells().size() == label + rows.size() + 1)
                && countsColumns(
                        new Line(0, rows.stream().map(row -> row.cell(label)).toList()), rows.size());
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
