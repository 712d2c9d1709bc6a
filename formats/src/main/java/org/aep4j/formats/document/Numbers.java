package org.aep4j.formats.document;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers to and from text, alike in every locale and on every JDK. */
public final class Numbers {
    /** Stricter than Java, which would take "1d", "0x1p3" and "NaN". */
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private Numbers() {}

    /** The value of a decimal number, with or without an exponent. */
    public static OptionalDouble parse(String text) {
        String plain = text.strip().replace('\u2212', '-');
        return DECIMAL.matcher(plain).matches() ? OptionalDouble.of(Double.parseDouble(plain)) : OptionalDouble.empty();
    }

    /** The shortest text that reads back as the same double. JDK 17's own is sometimes longer than JDK 25's. */
    public static String format(double value) {
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0")
                ? text.substring(0, text.length() - 2)
                : text.replace(".0E", "E").replace('E', 'e');
    }
}
