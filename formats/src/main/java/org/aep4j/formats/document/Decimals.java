package org.aep4j.formats.document;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.aep4j.InvalidInputException;

/** Which mark a file uses for decimals, as far as its cells show. That tells whether 1,250 can be read. */
public final class Decimals {
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final boolean semicolons;
    private boolean commas;
    private boolean points;

    public Decimals(char separator) {
        this.semicolons = separator == ';';
    }

    void see(List<String> cells) {
        for (String cell : cells) {
            boolean news = (!commas && cell.indexOf(',') >= 0) || (!points && cell.indexOf('.') >= 0);
            if (news && !GROUPED.matcher(cell).matches() && Table.parse(cell).isPresent()) {
                commas |= cell.indexOf(',') >= 0;
                points |= cell.indexOf('.') >= 0;
            }
        }
    }

    /** Why a cell cannot be read, if its mark may as well separate thousands. It completes a sentence. */
    Optional<String> doubtAbout(String cell) {
        boolean doubtful =
                cell.indexOf(',') >= 0 ? points || !(commas || semicolons) : commas || (semicolons && !points);
        return doubtful && GROUPED.matcher(cell).matches()
                ? Optional.of(
                        "has " + Spelling.quote(cell)
                                + ", which may have a thousands separator or a decimal mark; save numbers without separators, and with one kind of decimal mark")
                : Optional.empty();
    }

    /**
     * A cell's number, with either decimal mark or as a percentage.
     *
     * @throws InvalidInputException for the named field, if there is none or it is ambiguous
     */
    public double number(String field, String cell) {
        doubtAbout(cell).ifPresent(doubt -> {
            throw new InvalidInputException(field, doubt);
        });
        OptionalDouble value = Table.parse(cell);
        return (value.isPresent() ? value : Numbers.infinity(cell))
                .orElseThrow(() -> new InvalidInputException(
                        field, "must be a number, but is " + (cell.isEmpty() ? "empty" : Spelling.quote(cell))));
    }
}
