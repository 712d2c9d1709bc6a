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

/** Thresholds from a file: the column {@code threshold} of a CSV file, one number to a line, or one line of numbers. */
public final class ThresholdFile {
    /** In blocks, so that millions need no second copy while they grow. */
    private static final int BLOCK = 1 << 14;

    private static final Pattern LIST_SEPARATOR = Pattern.compile("[;\\t]");
    private static final Pattern LOOSE_SEPARATOR = Pattern.compile("\\s*+,\\s*+|\\s++");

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
        List<String> names = Labels.normal(sheet.header().cells());
        int column = names.indexOf("threshold");
        if (column != names.lastIndexOf("threshold")) {
            throw new BadFileException(file, sheet.header().line(), "has the column threshold twice");
        }
        for (Sheet.Row row = sheet.next(); row != null; row = sheet.next()) {
            if (row.cells().size() > names.size()) {
                throw new BadFileException(
                        file,
                        row.line(),
                        "has more cells than the header; decimal commas need semicolons between the cells");
            }
            add(row, row.cell(column));
        }
    }

    private void readLines() throws IOException {
        Sheet.Row first = sheet.next();
        while (first != null
                && !Table.isSpoiltNumber(first.cell(0))
                && Table.parse(first.cell(0)).isEmpty()) {
            first = sheet.next();
        }
        Sheet.Row second = sheet.next();
        if (first != null && second == null) {
            readList(first);
        } else if (first != null && second != null) {
            if (isNumberedPair(first.cell(0), second.cell(0))) {
                throw new BadFileException(
                        file,
                        first.line(),
                        "may hold two columns or decimal commas; put a header above, with threshold as a column's name");
            }
            addAlone(first);
            for (Sheet.Row row = second; row != null; row = sheet.next()) {
                addAlone(row);
            }
        }
    }

    private static boolean isNumberedPair(String first, String second) {
        return (first.matches("0,\\d+") && second.matches("1,\\d+"))
                || (first.matches("1,\\d+") && second.matches("2,\\d+"));
    }

    /** A spreadsheet may end each line with separators. */
    private void addAlone(Sheet.Row row) {
        String cell = row.cell(0);
        int end = cell.length();
        while (end > 0 && ",; \t".indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        if (end > 0) {
            add(row, cell.substring(0, end));
        }
    }

    private void readList(Sheet.Row row) {
        String text = row.cell(0);
        if (text.matches("-?(\\d+,\\d+|\\d{1,3}([, ]\\d{3})+(\\.\\d*)?)")) {
            throw new BadFileException(
                    file,
                    row.line(),
                    "may hold one threshold or several; put each threshold on a line of its own, under the header threshold");
        }
        (LIST_SEPARATOR.matcher(text).find() ? LIST_SEPARATOR : LOOSE_SEPARATOR)
                .splitAsStream(text)
                .forEach(cell -> add(row, cell.strip()));
    }

    private void add(Sheet.Row row, String cell) {
        if (count % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        try {
            blocks.get(blocks.size() - 1)[(int) (count++ % BLOCK)] =
                    sheet.decimals().number("a threshold", cell);
        } catch (InvalidInputException e) {
            throw new BadFileException(file, row.line(), String.valueOf(e.getMessage()));
        }
    }
}
