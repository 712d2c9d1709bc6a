package org.aep4j.formats.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.aep4j.formats.document.Numbers;

/**
 * One named value of a result.
 *
 * @param text the value in full, for programs
 * @param brief the value for people, which may be shorter
 * @param quoted whether JSON holds it as a string
 */
public record Cell(String name, String text, String brief, boolean quoted) {
    public static Cell of(String name, String text) {
        return new Cell(name, text, text, true);
    }

    public static Cell of(String name, long count) {
        return new Cell(name, Long.toString(count), Long.toString(count), false);
    }

    public static Cell of(String name, boolean truth) {
        return new Cell(name, Boolean.toString(truth), Boolean.toString(truth), false);
    }

    public static Cell of(String name, double number) {
        String text = Numbers.format(number);
        return new Cell(name, text, text, !Double.isFinite(number));
    }

    /** A number that people see rounded up to two digits, so that an error never looks smaller than it is. */
    public static Cell rough(String name, double number) {
        if (!Double.isFinite(number)) {
            return of(name, number);
        }
        String text = Numbers.format(number);
        double rounded = new BigDecimal(text, new MathContext(2, RoundingMode.UP)).doubleValue();
        return new Cell(name, text, Numbers.format(rounded), false);
    }
}
