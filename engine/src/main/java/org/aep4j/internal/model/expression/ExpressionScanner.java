package org.aep4j.internal.model.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aep4j.InvalidInputException;

/** The lexer: reads an expression's text a token at a time, and makes the errors that point at a column of it. */
final class ExpressionScanner {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
    static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    /** Three digits from 0, straight after a digit and a comma: the end of a number such as 1,000. */
    static final Pattern THOUSANDS = Pattern.compile("(?<=\\d,)0\\d\\d");
    /** How much of the text an error message quotes. */
    private static final int QUOTED_CHARACTERS = 20;

    private final String text;
    private int offset;

    ExpressionScanner(String text) {
        // Formulas pasted from documents have typeset signs.
        this.text = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00D7', '*')
                .replace('\u00B7', '*')
                .replaceAll("[\\s\\h]", " ");
    }

    /** Skips spaces, and returns the index of the next token's first character. */
    int offset() {
        while (offset < text.length() && text.charAt(offset) == ' ') {
            offset++;
        }
        return offset;
    }

    boolean atEnd() {
        return offset() == text.length();
    }

    /** Whether this token comes next. It is not consumed. */
    boolean nextIs(String token) {
        return text.startsWith(token, offset());
    }

    /** Consumes the character that {@link #nextIs} has just matched. */
    char next() {
        return text.charAt(offset++);
    }

    /** Consumes this token if it comes next. */
    boolean take(String token) {
        boolean found = nextIs(token);
        offset += found ? token.length() : 0;
        return found;
    }

    /** Consumes and returns the next token if it matches the pattern. Otherwise returns the empty string. */
    String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(offset(), text.length()).useTransparentBounds(true);
        if (!matcher.lookingAt()) {
            return "";
        }
        offset = matcher.end();
        return matcher.group();
    }

    InvalidInputException expected(String wanted) {
        return error(offset(), "expected " + wanted);
    }

    InvalidInputException error(int at, String problem) {
        int end = Math.min(at + QUOTED_CHARACTERS, text.length());
        String place = at == end ? "its end" : '"' + text.substring(at, end) + (end < text.length() ? "...\"" : "\"");
        return new InvalidInputException(
                "aggregate",
                "has an error at column " + (text.codePointCount(0, at) + 1) + " (" + place + "): " + problem);
    }
}
