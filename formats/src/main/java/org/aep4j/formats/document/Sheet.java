package org.aep4j.formats.document;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file of any length, a row at a time. Its header is known by a column's name, which also shows the separator and
 * any title above. Rows are cut at line ends first, so that a stray quotation mark spoils one row and not the rest.
 */
public final class Sheet implements Closeable {
    private static final String SEPARATORS = ";\t,|";
    private static final char NO_SEPARATOR = '\n';

    /** The header is sought among the first of these lines, and the decimal mark in all of them. */
    private static final int LINES_AHEAD = 1000;

    private static final int MOST_TITLE_LINES = 50;
    private static final int MOST_LINES_IN_A_CELL = 10;

    /** Cells are stripped, and there is no empty one at the end. */
    public record Row(int line, List<String> cells) {
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private record Text(int line, String text) {}

    private final TextLines lines;
    private final Deque<Text> ahead = new ArrayDeque<>();
    private final Decimals decimals;
    private char separator = NO_SEPARATOR;
    private Row header = new Row(0, List.of());

    private Sheet(TextLines lines, List<String> keys) throws IOException {
        this.lines = lines;
        readAhead(LINES_AHEAD);
        for (Text text : ahead.stream().limit(MOST_TITLE_LINES).toList()) {
            if (header.line == 0 && !text.text.startsWith("#")) {
                tryAsHeader(text, keys);
            }
        }
        ahead.removeIf(text -> text.line <= header.line);
        decimals = new Decimals(separator);
        ahead.forEach(text -> decimals.see(split(text.text, separator)));
    }

    /** Without a column that one of the keys names, there is no header, and each line is one cell. */
    public static Sheet open(Path file, List<String> keys) throws IOException {
        TextLines lines = new TextLines(file);
        try {
            return new Sheet(lines, keys);
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    private void tryAsHeader(Text text, List<String> keys) {
        for (char candidate : (SEPARATORS + NO_SEPARATOR).toCharArray()) {
            List<String> cells = split(text.text, candidate);
            boolean present = candidate == NO_SEPARATOR || text.text.indexOf(candidate) >= 0;
            if (present
                    && cells.size() > header.cells.size()
                    && cells.stream().map(Spelling::normal).anyMatch(keys::contains)) {
                header = new Row(text.line, cells);
                separator = candidate;
            }
        }
    }

    private void readAhead(int count) throws IOException {
        while (ahead.size() < count) {
            String text = lines.next();
            if (text == null) {
                return;
            }
            if (!text.isBlank()) {
                ahead.add(new Text(lines.number(), text));
            }
        }
    }

    /** It has no cells if there is none. */
    public Row header() {
        return header;
    }

    /** Of the file's bytes. */
    public String digest() {
        return lines.digest();
    }

    /** About how many rows there are. */
    public long length() {
        return lines.lineEnds();
    }

    /** Passes over empty rows, comments and repeats of the header. There is none at the end. */
    public @Nullable Row next() throws IOException {
        for (readAhead(1); !ahead.isEmpty(); readAhead(1)) {
            Text first = ahead.remove();
            List<String> cells =
                    split(first.text.indexOf('"') < 0 ? first.text : withRestOfQuote(first.text), separator);
            boolean comment = cells.size() == 1 && cells.get(0).startsWith("#") && !Table.isSpoiltNumber(cells.get(0));
            if (!cells.isEmpty() && !comment && !cells.equals(header.cells)) {
                return new Row(first.line, cells);
            }
        }
        return null;
    }

    /** A quoted cell may hold line ends, if the next quotation mark soon closes it. */
    private String withRestOfQuote(String first) throws IOException {
        int opening = first.lastIndexOf('"');
        if (first.chars().filter(c -> c == '"').count() % 2 == 0
                || (opening > 0 && first.charAt(opening - 1) != separator)) {
            return first;
        }
        readAhead(MOST_LINES_IN_A_CELL);
        List<String> parts = new ArrayList<>(List.of(first));
        for (Text text : ahead.stream().limit(MOST_LINES_IN_A_CELL).toList()) {
            parts.add(text.text);
            int mark = text.text.indexOf('"');
            if (mark >= 0) {
                boolean closes = mark + 1 == text.text.length() || text.text.charAt(mark + 1) == separator;
                if (closes) {
                    ahead.removeIf(taken -> taken.line <= text.line);
                }
                return closes ? String.join("\n", parts) : first;
            }
        }
        return first;
    }

    private static List<String> split(String text, char separator) {
        if (text.indexOf('"') >= 0) {
            try {
                return Table.split(text, separator == NO_SEPARATOR ? '\u001f' : separator, false).lines().stream()
                        .findFirst()
                        .map(Table.Line::cells)
                        .orElse(List.of());
            } catch (CsvParseException | IOException e) {
                // The marks then stay in the cells, where the row's message will show them.
            }
        }
        List<String> cells = new ArrayList<>();
        for (int from = 0, to; from <= text.length(); from = to + 1) {
            to = text.indexOf(separator, from);
            to = to < 0 ? text.length() : to;
            cells.add(text.substring(from, to).strip());
        }
        return Table.withoutEmptyEnd(cells);
    }

    public Decimals decimals() {
        return decimals;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
