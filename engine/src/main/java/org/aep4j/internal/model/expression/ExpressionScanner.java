package org.aep4j.internal.model.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aep4j.InvalidInputException;

/** Reads an expression's text a symbol at a time, and words complaints about a place in it. */
final class ExpressionScanner {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
    static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    static final Pattern THOUSANDS = Pattern.compile("(?<=\\d,)0\\d\\d");
    private static final int QUOTED_CHARACTERS = 20;

    private final String text;
    private int position;

    ExpressionScanner(String text) {
        // Formulas pasted from documents have typeset signs.
        this.text = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00D7', '*')
                .replace('\u00B7', '*')
                .replaceAll("[\\s\\h]", " ");
    }

    /** The index of the next symbol. */
    int position() {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
        return position;
    }

    boolean atEnd() {
        return position() == text.length();
    }

    boolean sees(String symbol) {
        return text.startsWith(symbol, position());
    }

    /** Takes the character that has just been seen. */
    char next() {
        return text.charAt(position++);
    }

    boolean take(String symbol) {
        boolean seen = sees(symbol);
        position += seen ? symbol.length() : 0;
        return seen;
    }

    /** The next symbol if it has this form, or else nothing. */
    String take(Pattern form) {
        Matcher matcher = form.matcher(text).region(position(), text.length()).useTransparentBounds(true);
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    InvalidInputException expected(String wanted) {
        return error(position(), "expected " + wanted);
    }

    InvalidInputException error(int at, String problem) {
        int end = Math.min(at + QUOTED_CHARACTERS, text.length());
        String place = at == end ? "its end" : '"' + text.substring(at, end) + (end < text.length() ? "...\"" : "\"");
        return new InvalidInputException(
                "aggregate",
                "has an error at column " + (text.codePointCount(0, at) + 1) + " (" + place + "): " + problem);
    }
}
