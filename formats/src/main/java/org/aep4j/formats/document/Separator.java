package org.aep4j.formats.document;

import java.io.IOException;
import java.util.List;
import org.aep4j.formats.document.TableFile.Rows;
import org.aep4j.formats.document.TableFile.Used;

/** A candidate for what parts the cells of a file that need not have a header, and how well it cuts the first rows. */
final class Separator {
    /** The possible separators. Semicolons and tabs, which allow decimal commas, come first and so win a tie. */
    private static final String CANDIDATES = ";\t,| ";

    /** The rows on which candidates are tried: more than any title, and few enough for a wide matrix. */
    private static final int ROWS_SAMPLED = 60;

    private static final int CELLS_SAMPLED = 500;

    private final char character;
    private int rows;
    private int splitRows;
    private int rowsWithNumbers;
    private long numbers;

    /** The other cells of the rows with numbers. */
    private long texts;

    private Separator(TableFile file, char character) throws IOException {
        this.character = character;
        try (Rows sample = file.rows(character, Used.NONE)) {
            for (Line line = sample.next(); line != null && rows < ROWS_SAMPLED; line = sample.next()) {
                if (!Cells.isComment(line.cell(0))) {
                    count(line);
                }
            }
        }
    }

    /** The separator that leaves the most numbers. */
    static char of(TableFile file) throws IOException {
        List<Character> candidates = file.separatorsAmong(CANDIDATES);
        Separator best = new Separator(file, candidates.contains(';') ? ';' : TableFile.NO_SEPARATOR);
        for (char character : candidates) {
            Separator candidate = character == best.character ? best : new Separator(file, character);
            best = candidate.beats(best) ? candidate : best;
        }
        return best.character;
    }

    private void count(Line line) {
        List<String> filled = line.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(CELLS_SAMPLED)
                .toList();
        long found = line.withCells(filled).numbers();
        rows++;
        splitRows += line.cells().size() > 1 ? 1 : 0;
        rowsWithNumbers += found > 0 ? 1 : 0;
        numbers += found;
        texts += found > 0 ? filled.size() - found : 0;
    }

    /** A title's spaces are no separators. Nor are those in labels and numbers, which would leave more text. */
    private boolean beats(Separator other) {
        boolean otherFits = other.numbers > 0 && 2 * other.splitRows >= other.rows;
        return numbers > other.numbers && 2 * splitRows >= rowsWithNumbers && !(otherFits && texts > other.texts);
    }
}
