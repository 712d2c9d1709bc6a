package org.aep4j.formats.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.aep4j.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Thresholds from a file: the column {@code threshold} of a table, one number to a line, or one line of numbers. */
public final class ThresholdFile {
    /** The thresholds are stored in blocks of this size, so that millions need no second copy while they grow. */
    private static final int BLOCK = 1 << 14;

    private static final Pattern LIST_SEPARATOR = Pattern.compile("[;\\t]");
    private static final Pattern LOOSE_SEPARATOR = Pattern.compile("\\s*+,\\s*+|\\s++");
    private static final Pattern ONE_OR_SEVERAL =
            Pattern.compile("-?(\\d+,\\d+|\\d{1,3}(([, ]\\d{3})++(\\.\\d*)?|( \\d{3})++,\\d+))");

    // Two lines, joined by a slash.
    private static final Pattern NUMBERED = Pattern.compile("0[, ][\\d.]+/1[, ][\\d.]+|1[, ][\\d.]+/2[, ][\\d.]+");
    private static final Pattern ROWS_OF_HUNDREDS =
            Pattern.compile("\\d++([, ][1-9]\\d\\d)++/\\d++([, ][1-9]\\d\\d)++");

    private final Path file;
    private final Sheet sheet;
    private final List<double[]> blocks = new ArrayList<>();
    private long count;

    private ThresholdFile(Path file, Sheet sheet) {
        this.file = file;
        this.sheet = sheet;
    }

    /** The thresholds can be streamed any number of times. */
    public static Supplier<DoubleStream> read(Path file) throws IOException {
        try (Sheet sheet = Sheet.open(file, List.of("threshold"))) {
            ThresholdFile thresholds = new ThresholdFile(file, sheet);
            if (sheet.header().cells().isEmpty()) {
                thresholds.readLines();
            } else {
                thresholds.readColumn();
            }
            if (thresholds.count == 0) {
                throw new BadFileException(file, "holds no thresholds");
            }
            List<double[]> blocks = thresholds.blocks;
            long count = thresholds.count;
            return () -> LongStream.range(0, count).mapToDouble(i -> blocks.get((int) (i / BLOCK))[(int) (i % BLOCK)]);
        }
    }

    private void readColumn() throws IOException {
        List<String> names =
                sheet.header().cells().stream().map(Spelling::normal).toList();
        int column = names.indexOf("threshold");
        if (column != names.lastIndexOf("threshold")) {
            throw new BadFileException(file, sheet.header().line(), "has the column threshold twice");
        }
        sheet.check(other -> other == column);
        for (Line row = sheet.nextLine(); row != null; row = sheet.nextLine()) {
            if (row.cells().size() > names.size()) {
                throw new BadFileException(
                        file,
                        row.number(),
                        "has more cells than the header; decimal commas need semicolons between the cells");
            }
            add(row, row.cell(column));
        }
    }

    private void readLines() throws IOException {
        sheet.check(column -> true);
        Line first = nextFilled();
        while (first != null && !Cells.isSpoiltNumber(first.cell(0)) && !Cells.isNumber(first.cell(0))) {
            first = nextFilled();
        }
        Line second = nextFilled();
        if (first != null && second == null) {
            readList(first);
        } else if (first != null && second != null) {
            if (mayBeColumns(first, second)) {
                throw new BadFileException(
                        file,
                        first.number(),
                        "may hold two columns or decimal commas; put a header above, with threshold as a column's name");
            }
            addAlone(first);
            for (Line row = second; row != null; row = nextFilled()) {
                addAlone(row);
            }
        }
    }

    /** A workbook's numbers need not start in its first column. */
    private @Nullable Line nextFilled() throws IOException {
        Line line = sheet.nextLine();
        return line == null ? null : line.withoutEmptyCells();
    }

    /** Whether the lines start with their numbers, or could be rows of numbers with three digits. */
    private static boolean mayBeColumns(Line first, Line second) {
        String both = first.cell(0) + "/" + second.cell(0);
        return first.quotes() == Line.Quotes.NONE
                && (NUMBERED.matcher(both).matches()
                        || ROWS_OF_HUNDREDS.matcher(both).matches());
    }

    /** A spreadsheet may end each line with separators. */
    private void addAlone(Line row) {
        if (row.cells().size() > 1) {
            throw new BadFileException(
                    file, row.number(), "has several columns; put a header above, with threshold as a column's name");
        }
        String cell = row.cell(0);
        int end = cell.length();
        while (end > 0 && ",; \t".indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        if (end > 0) {
            add(row, cell.substring(0, end));
        }
    }

    private void readList(Line row) {
        String text = row.cell(0);
        if (row.cells().size() > 1 || (row.quotes() == Line.Quotes.FIRST_CELL && Cells.isNumber(text))) {
            row.cells().forEach(cell -> add(row, cell));
            return;
        }
        if (ONE_OR_SEVERAL.matcher(text).matches()) {
            throw new BadFileException(
                    file,
                    row.number(),
                    "may hold one threshold or several; put each threshold on a line of its own, under the header threshold");
        }
        (LIST_SEPARATOR.matcher(text).find() ? LIST_SEPARATOR : LOOSE_SEPARATOR)
                .splitAsStream(text)
                .forEach(cell -> add(row, cell.strip()));
    }

    private void add(Line row, String cell) {
        if (count % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        try {
            blocks.get(blocks.size() - 1)[(int) (count++ % BLOCK)] =
                    sheet.decimals().number("a threshold", cell);
        } catch (InvalidInputException e) {
            throw new BadFileException(file, row.number(), String.valueOf(e.getMessage()));
        }
    }
}
