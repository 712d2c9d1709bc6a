package org.aep4j.formats.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A matrix that is laid out as one, below any title, and with or without labels for its rows and columns. */
final class SquareLayout implements MatrixLayout {
    /** The most factors: more than a triangle within the limit on a file's bytes could hold. */
    static final int MOST_FACTORS = 6000;

    private final Table table;
    private final List<Line> rows;
    private final List<String> header;
    private final int firstColumn;
    private final List<String> rowLabels;

    /** A triangle without its diagonal lacks the first row or the first column, and the last of the other. */
    private int rowsAbove;

    private int columnsBefore;
    private int size;
    private int[] columnOf;
    private List<String> labels;

    SquareLayout(Table table, MatrixKind kind, Names names) {
        this.table = table;
        if (table.lines().size() - table.firstWithNumbers() > MOST_FACTORS + 1) {
            throw new BadFileException(
                    table.file(), "has more than the limit of " + MOST_FACTORS + " rows of a matrix");
        }
        int first = firstRow(table, names);
        rows = table.lines().subList(first, table.lines().size());
        header = table.above(first);
        firstColumn = labelColumns();
        rowLabels = firstColumn == 0 || allRows(firstColumn - 1, String::isEmpty)
                ? List.of()
                : Table.column(rows, firstColumn - 1);
        size = rows.size();
        columnOf = IntStream.rangeClosed(0, size).toArray();
        rows.forEach(this::checkWidth);
        labels = kind == MatrixKind.CORRELATION && names.size() == size + 1 && findStrictTriangle()
                ? labelsOfStrictTriangle()
                : labelsOfSquare(names);
    }

    /** The first rows of a triangle or of a sparse matrix may hold no number, and a header may hold nothing else. */
    private static int firstRow(Table table, Names names) {
        List<Line> lines = table.lines();
        int first = table.firstWithNumbers();
        for (int row = first; row > 0 && lines.size() - row <= MOST_FACTORS; row--) {
            if (headsRows(lines.get(row - 1).cells(), lines.subList(row, lines.size()))) {
                return row;
            }
        }
        if (isHeaderOfNumbers(lines.get(first).cells(), lines.subList(first + 1, lines.size()), names)) {
            return first + 1;
        }
        // A line with a label alone may as well be a title, unless the rows are too wide to do without it.
        int widest =
                lines.stream().skip(first).mapToInt(SquareLayout::span).max().orElse(0);
        while (first > 0
                && isBlankRow(lines.get(first - 1))
                && (lines.size() - first < widest || hasMarksForEntries(lines.get(first - 1), widest > 0))) {
            first--;
        }
        return first;
    }

    /** Above rows without labels, a line such as "EU, NA" is a header. */
    private static boolean hasMarksForEntries(Line line, boolean rowsHaveLabels) {
        List<String> filled = line.withoutEmptyCells().cells();
        return filled.size() > 1 && (rowsHaveLabels || !Cells.mayBeLabels(filled));
    }

    /**
     * Whether cells count the columns, or repeat the rows' labels, such as tenors. The first row of a symmetric matrix
     * with a blank corner repeats its first column too, and is known by the model's size.
     */
    private static boolean isHeaderOfNumbers(List<String> cells, List<Line> below, Names names) {
        boolean several = below.size() > 1;
        if ((several || (names.size() < 2 && Line.areBracketed(cells))) && Line.countUpTo(cells, below.size())) {
            return true;
        }
        return headsRows(cells, below) && (names.size() != below.size() + 1 || names.countMatches(cells) > 0);
    }

    /** The columns from a row's first cell that is no label to its end. */
    private static int span(Line row) {
        int label = firstFilled(row);
        return Cells.isNumber(row.cell(label)) ? 0 : row.cells().size() - label - 1;
    }

    private static int firstFilled(Line line) {
        return (int) line.cells().stream().takeWhile(String::isEmpty).count();
    }

    private static boolean isBlankRow(Line line) {
        return line.cells().stream().skip(firstFilled(line) + 1L).allMatch(Cells::isMissing);
    }

    /** Whether cells end in the labels of the rows below them, in any order. */
    private static boolean headsRows(List<String> cells, List<Line> below) {
        int corner = cells.size() - below.size();
        if (corner < 0 || !Cells.mayBeLabels(cells.subList(corner, cells.size()))) {
            return false;
        }
        // R leaves out the corner above the rows' labels.
        boolean fits = corner == 0
                ? cells.stream().noneMatch(Cells::isNumber)
                        || (below.size() > 1
                                && below.get(below.size() - 1).cells().size() == below.size() + 1)
                : !Cells.isNumber(cells.get(corner - 1)) && !Cells.isSpoiltNumber(cells.get(corner - 1));
        List<String> labels = cells.subList(corner, cells.size());
        boolean leftmost = corner < 2
                || below.stream().allMatch(row -> row.cell(corner - 2).isEmpty());
        return fits
                && (leftmost || labels.stream().noneMatch(Cells::isNumber))
                && new Labels(labels, Table.column(below, Math.max(corner - 1, 0))).isComplete();
    }

    /** The columns before the entries: empty ones, then one of labels or of the rows' numbers. */
    private int labelColumns() {
        if (headsRows(header, rows)) {
            return Math.max(header.size() - rows.size(), 1);
        }
        int label = rows.stream().mapToInt(SquareLayout::firstFilled).min().orElse(0);
        boolean numbered = rows.stream().anyMatch(row -> row.cells().size() == label + rows.size() + 1)
                && Line.countUpTo(Table.column(rows, label), rows.size());
        boolean words = allRows(label, cell -> !Cells.isNumber(cell)) && Cells.mayBeLabels(Table.column(rows, label));
        return label + (numbered || words ? 1 : 0);
    }

    private boolean allRows(int column, Predicate<String> test) {
        return rows.stream().allMatch(row -> test.test(row.cell(column)));
    }

    private void checkWidth(Line row) {
        int width = row.cells().size() - firstColumn;
        if (width > rows.size()) {
            throw table.refuse(
                    row,
                    "has " + width + " entries, but the matrix has " + rows.size()
                            + " rows; it must be square, and decimal commas need semicolons between the entries");
        }
    }

    /** Whether the rows are a triangle of correlations whose diagonal, and so one row, is left out altogether. */
    private boolean findStrictTriangle() {
        boolean unitDiagonal = IntStream.range(0, size)
                .mapToObj(i -> rows.get(i).cell(firstColumn + i))
                .allMatch(cell -> Cells.parse(cell).orElse(1) == 1);
        if (unitDiagonal || !(isBlank(true) || isBlank(false))) {
            return false;
        }
        rowsAbove = isBlank(true) ? 1 : 0;
        columnsBefore = 1 - rowsAbove;
        size++;
        return true;
    }

    private boolean isBlank(boolean above) {
        return IntStream.range(0, size)
                .allMatch(row -> IntStream.range(above ? row + 1 : 0, above ? size : row)
                        .allMatch(column -> Cells.isMissing(rows.get(row).cell(firstColumn + column))));
    }

    /** The line above has the label that the rows lack. */
    private List<String> labelsOfStrictTriangle() {
        if (rowLabels.isEmpty()) {
            return header.size() < size ? List.of() : header.subList(header.size() - size, header.size());
        }
        List<String> others = new Labels(header, rowLabels).unmatchedLabels();
        List<String> all = new ArrayList<>(rowLabels);
        all.add(rowsAbove == 1 ? 0 : all.size(), others.isEmpty() ? "" : others.get(others.size() - 1));
        return all;
    }

    private List<String> labelsOfSquare(Names names) {
        List<String> columnLabels = columnLabels(names);
        if (columnLabels.isEmpty() || rowLabels.isEmpty()) {
            return rowLabels.isEmpty() ? columnLabels : rowLabels;
        }
        Labels match = new Labels(columnLabels, rowLabels);
        if (match.displacedLabel() != Labels.NONE) {
            throw new BadFileException(
                    table.file(),
                    "has its columns in another order than its rows, and no column for "
                            + Spelling.quoteSome(match.unmatchedNames()));
        }
        columnOf = match.placesOrPositions();
        if (match.isComplete()) {
            return rowLabels;
        }
        if (!Labels.areSerial(columnLabels) && !Labels.areSerial(rowLabels) && size > 1) {
            names.warn(
                    table.file(),
                    "columns whose labels match no row's go by position: " + Spelling.quoteSome(match.unmatchedLabels())
                            + " taken as " + Spelling.quoteSome(match.unmatchedNames()));
        }
        List<String> reordered =
                IntStream.of(columnOf).mapToObj(columnLabels::get).toList();
        int lead = names.countMatches(reordered) - names.countMatches(rowLabels);
        return lead > 0 || (lead == 0 && (rowLabels.contains("") || Labels.areSerial(rowLabels)))
                ? reordered
                : rowLabels;
    }

    /** A header may lack the corner above the rows' labels. One that is too short counts only if it has names. */
    private List<String> columnLabels(Names names) {
        // The line above a lone number is more often a title than a label.
        if (header.size() >= size && (size > 1 || !rowLabels.isEmpty() || names.countMatches(header) > 0)) {
            int from = rowLabels.isEmpty() ? header.size() - size : Math.min(firstColumn, header.size() - size);
            return header.subList(from, from + size);
        }
        if (rowLabels.isEmpty() && names.countMatches(header) > 0) {
            List<String> padded = new ArrayList<>(header);
            padded.addAll(Collections.nCopies(size - header.size(), ""));
            return padded;
        }
        return table.comment().size() == size && names.countMatches(table.comment()) == size
                ? table.comment()
                : List.of();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public List<String> labels() {
        return labels;
    }

    @Override
    public @Nullable Entry entry(int row, int column) {
        int line = row - rowsAbove;
        return line < 0 || line >= rows.size() || column < columnsBefore
                ? null
                : new Entry(rows.get(line), firstColumn + columnOf[column] - columnsBefore);
    }
}
