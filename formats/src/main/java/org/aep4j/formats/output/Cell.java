package org.aep4j.formats.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aep4j.formats.document.Numbers;

/**
 * One named value of a result.
 *
 * @param text the value in full, for programs
 */
public record Cell(String name, String text, Kind kind) {
    private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.UP);

    /** Where a spreadsheet would start a formula: at the start of a cell, or after what it may take for a separator. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])");

    /** How a value is shown. */
    public enum Kind {
        TEXT,
        /** A number or a truth value. */
        EXACT,
        /** A number that people see rounded up to two digits, so that an error never looks smaller than it is. */
        ROUNDED_UP,
        /** No value: an empty cell, or no field in JSON. */
        ABSENT
    }

    public static Cell of(String name, String text) {
        return new Cell(name, text, Kind.TEXT);
    }

    public static Cell of(String name, long count) {
        return new Cell(name, Long.toString(count), Kind.EXACT);
    }

    public static Cell of(String name, boolean truth) {
        return new Cell(name, Boolean.toString(truth), Kind.EXACT);
    }

    public static Cell of(String name, double number) {
        return new Cell(name, Numbers.format(number), Kind.EXACT);
    }

    public static Cell roundedUp(String name, double number) {
        return new Cell(name, Numbers.format(number), Kind.ROUNDED_UP);
    }

    public static Cell absent(String name) {
        return new Cell(name, "", Kind.ABSENT);
    }

    /** Whether JSON holds it as a string. */
    boolean quoted() {
        return kind == Kind.TEXT || text.endsWith("Infinity");
    }

    /** The value for people, on one line. */
    public String brief() {
        if (kind == Kind.TEXT) {
            return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
        }
        return kind == Kind.ROUNDED_UP && !quoted()
                ? Numbers.format(new BigDecimal(text, TWO_DIGITS_UP).doubleValue())
                : text;
    }

    /** The text with an apostrophe wherever a spreadsheet would start a formula: a guard against CSV injection. */
    public static String escapeFormulas(String text) {
        Matcher formula = FORMULA.matcher(text);
        return formula.find() && Numbers.parse(text).isEmpty() ? formula.replaceAll("$1'") : text;
    }
}
