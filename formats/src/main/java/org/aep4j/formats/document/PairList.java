package org.aep4j.formats.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A matrix as rows of label, label and value. The factors are in the order in which they first appear. */
final class PairList implements MatrixLayout {
    /** The most factors, which bounds the memory that a short list can ask for. */
    private static final int MOST_FACTORS = 2200;

    /** The rows from which the table's shape is judged: enough to outvote a few mistakes. */
    private static final int ROWS_SAMPLED = 100;

    private final int labelColumn;
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> bySpelling = new HashMap<>();
    private final Map<String, Integer> byKey = new HashMap<>();
    private final @Nullable Line[][] lines;

    private PairList(Table table, List<Line> rows, int labelColumn) {
        this.labelColumn = labelColumn;
        for (Line row : rows) {
            if (row.cell(labelColumn).isEmpty()
                    || row.cell(labelColumn + 1).isEmpty()
                    || row.cells().size() != labelColumn + 3) {
                throw table.refuse(row, "must have two labels and a value, as the other rows do");
            }
            table.number(row, labelColumn + 2);
            factor(row.cell(labelColumn));
            factor(row.cell(labelColumn + 1));
            if (labels.size() > MOST_FACTORS) {
                throw table.refuse(row, "names more than the limit of " + MOST_FACTORS + " factors");
            }
        }
        orderIndices();
        lines = new Line[labels.size()][labels.size()];
        for (Line row : rows) {
            @Nullable Line[] partners = lines[factor(row.cell(labelColumn))];
            int second = factor(row.cell(labelColumn + 1));
            Line earlier = partners[second];
            if (earlier != null) {
                throw table.refuse(row, "has the same pair as line " + earlier.number());
            }
            partners[second] = row;
        }
    }

    /** The table as a list of pairs, or empty if it has another shape. */
    static Optional<MatrixLayout> of(Table table) {
        List<Line> lines = table.lines();
        int first = table.firstWithNumbers();
        Line top = lines.get(first);
        int column = top.cells().size() - 3;
        List<Line> rows = lines.subList(first, lines.size());
        // A data frame may put its index in front.
        if (column < 0
                || !Cells.isNumber(top.cell(column + 2))
                || top.cells().subList(0, column).stream().anyMatch(cell -> !cell.matches("[01]?"))
                || !(hasWordsForLabels(rows, column) || isTallAndNarrow(rows, column))) {
            return Optional.empty();
        }
        while (first > 0 && isSpoiltPair(lines.get(first - 1), column)) {
            first--;
        }
        return Optional.of(new PairList(table, lines.subList(first, lines.size()), column));
    }

    /** One word among a square's numbers is a mistake in it. */
    private static boolean hasWordsForLabels(List<Line> rows, int column) {
        List<Line> sample = rows.subList(0, Math.min(rows.size(), ROWS_SAMPLED));
        long labelled = sample.stream()
                .filter(row -> isWord(row.cell(column)) && isWord(row.cell(column + 1)))
                .count();
        return 2 * labelled > sample.size();
    }

    private static boolean isWord(String cell) {
        return !Cells.isNumber(cell) && !Cells.isMissing(cell);
    }

    /** Labels that look like numbers, such as indices, show only in a shape that no square matrix has. */
    private static boolean isTallAndNarrow(List<Line> rows, int column) {
        return rows.size() > column + 4
                && rows.stream()
                        .allMatch(row -> row.cells().size() == column + 3
                                && !row.cell(column).isEmpty()
                                && !row.cell(column + 1).isEmpty());
    }

    /** A line above the first number that is no header: skipping it would lose an entry. */
    private static boolean isSpoiltPair(Line line, int column) {
        String value = line.cell(column + 2);
        return !line.cell(column + 1).isEmpty()
                && (Cells.isSpoiltNumber(value) || line.cell(column).equals(line.cell(column + 1)));
    }

    private int factor(String label) {
        return bySpelling.computeIfAbsent(
                label,
                spelling -> byKey.computeIfAbsent(Labels.key(spelling), key -> {
                    labels.add(spelling);
                    return labels.size() - 1;
                }));
    }

    /** Labels that are the indices 0 or 1 to n say the order themselves. */
    private void orderIndices() {
        List<String> sorted = labels.stream()
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
        if (Line.countUpTo(sorted, sorted.size())) {
            labels.clear();
            bySpelling.clear();
            byKey.clear();
            sorted.forEach(this::factor);
        }
    }

    @Override
    public int size() {
        return labels.size();
    }

    @Override
    public List<String> labels() {
        return labels;
    }

    @Override
    public @Nullable Entry entry(int row, int column) {
        Line line = lines[row][column];
        return line == null ? null : new Entry(line, labelColumn + 2);
    }
}
