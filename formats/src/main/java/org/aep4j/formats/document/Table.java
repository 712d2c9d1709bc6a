package org.aep4j.formats.document;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rows of a CSV file that are not empty, however a spreadsheet or a person separated the cells: by semicolons or
 * tabs, which allow decimal commas, or by commas or spaces.
 */
record Table(List<Line> lines) {
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|', ' ');

    private static final Pattern SPOILT =
            Pattern.compile("(?i)[-+(.$€£]*\\p{Nd}.*|nan|n/?a|null|[-+]?inf(inity)?|#(n/a|nv|[a-z/0]+[!?])");

    /** Cells are stripped, and there is no empty one at the end. */
    record Line(int number, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        long numbers() {
            return cells.stream().filter(cell -> parse(cell).isPresent()).count();
        }

        /** Whether the line only numbers this many things, from 0 or from 1. */
        boolean countsUpTo(int count) {
            List<String> numbers =
                    cells.stream().filter(cell -> parse(cell).isPresent()).toList();
            return count > 0
                    && numbers.size() == count
                    && IntStream.rangeClosed(0, 1)
                            .anyMatch(from -> IntStream.range(0, count)
                                    .allMatch(i -> numbers.get(i).equals(Integer.toString(from + i))));
        }
    }

    /** The separator is the one that leaves the most numbers. */
    static Table read(Path file) {
        // An empty quoted cell alone on its line is a data frame's missing value, and not an empty row.
        String text = TextFile.read(file, TextFile.DATA_MEBIBYTES).replace("\n\"\"\n", "\nNaN\n");
        Table best = new Table(List.of());
        char chosen = ',';
        boolean misquoted = false;
        for (char separator : SEPARATORS) {
            if (!best.lines.isEmpty() && text.indexOf(separator) < 0) {
                continue;
            }
            try {
                Table table = split(text, separator, true);
                if (best.lines.isEmpty() || (table.numbers() > best.numbers() && table.isMostlySplit())) {
                    best = table;
                    chosen = text.indexOf(separator) < 0 ? ',' : separator;
                }
            } catch (CsvParseException | IOException e) {
                // Quoted cells look misquoted under any separator but their own.
                misquoted = true;
            }
        }
        best.requireClearDecimals(file, chosen);
        if (best.lines.isEmpty()) {
            throw misquoted
                    ? new BadFileException(file, "is not a CSV file: it has text after a closing quotation mark")
                    : Document.empty(file);
        }
        return best;
    }

    /** The index of the line that follows any title and header. */
    int firstWithNumbers(Path file) {
        return IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).numbers() > 0)
                .findFirst()
                .orElseThrow(() -> new BadFileException(file, "holds no numbers"));
    }

    /** A title's spaces are no separators. */
    private boolean isMostlySplit() {
        return 2 * lines.stream().filter(line -> line.cells.size() > 1).count()
                >= lines.stream().filter(line -> line.numbers() > 0).count();
    }

    private void requireClearDecimals(Path file, char separator) {
        Decimals decimals = new Decimals(separator);
        lines.forEach(line -> decimals.see(line.cells));
        for (Line line : lines) {
            for (String cell : line.cells) {
                decimals.doubtAbout(cell).ifPresent(doubt -> {
                    throw new BadFileException(file, line.number, doubt);
                });
            }
        }
    }

    private long numbers() {
        return lines.stream().mapToLong(Line::numbers).sum();
    }

    static List<String> withoutEmptyEnd(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return List.copyOf(cells.subList(0, size));
    }

    static Table split(String text, char separator, boolean hasComments) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                List<String> cells = new ArrayList<>(
                        record.getFields().stream().map(String::strip).toList());
                cells.removeIf(cell -> separator == ' ' && cell.isEmpty());
                cells = withoutEmptyEnd(cells);
                if (!cells.isEmpty()
                        && (!hasComments || !cells.get(0).startsWith("#") || isSpoiltNumber(cells.get(0)))) {
                    lines.add(new Line((int) record.getStartingLineNumber(), List.copyOf(cells)));
                }
            }
        }
        return new Table(lines);
    }

    /** A cell that holds a comma was not split at it, so that is a decimal comma. A percentage is a hundredth. */
    static OptionalDouble parse(String cell) {
        return Numbers.parseShare(cell.replace(',', '.'));
    }

    /** Whether a cell that is no number was meant to be one, and so is not to be skipped as a header or a comment. */
    static boolean isSpoiltNumber(String cell) {
        return SPOILT.matcher(cell).matches();
    }
}
