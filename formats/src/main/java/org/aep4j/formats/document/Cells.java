package org.aep4j.formats.document;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one cell says, as people and spreadsheets write it. {@link Decimals} adds what its file shows. */
final class Cells {
    /** Digits in groups of three, or in India's groups of two, and then any decimals after another mark. */
    private static final Pattern GROUPED = Pattern.compile(
            "([-+\u2212]?[1-9]\\d{0,2}([.,'\u2019 \u2009\u202F])(?:\\d{2}(?<=,\\d\\d),){0,8}\\d{3}(?:\\2\\d{3}){0,100})"
                    + "(?:(?!\\2)[.,](\\d++))?");

    private static final Pattern SPOILT =
            Pattern.compile("(?i)[-+(.$€£]*\\p{Nd}.*|nan|n/?a|null|[-+]?inf(inity)?|#(n/a|nv|[a-z/0]+[!?])");

    private static final Pattern MISSING = Pattern.compile("(?i)nan|#?n/?a|<na>|null|none|[-–—.]");

    private Cells() {}

    /**
     * A cell's number. A lone comma or point is the decimal mark, a percentage is a hundredth, and brackets make a
     * number negative.
     */
    static OptionalDouble parse(String cell) {
        String inner = withoutBrackets(cell);
        String signed = inner.length() == cell.length() ? cell : "-" + inner;
        OptionalDouble plain = Numbers.parseShare(signed.replace(',', '.'));
        if (plain.isPresent()) {
            return plain;
        }
        Matcher grouped = GROUPED.matcher(signed);
        if (!grouped.matches()) {
            return OptionalDouble.empty();
        }
        String whole = grouped.group(1).replace(grouped.group(2), "");
        return Numbers.parse(grouped.group(3) == null ? whole : whole + "." + grouped.group(3));
    }

    static String withoutBrackets(String cell) {
        return cell.startsWith("(") && cell.endsWith(")")
                ? cell.substring(1, cell.length() - 1).strip()
                : cell;
    }

    static boolean isNumber(String cell) {
        return !cell.isEmpty() && parse(cell).isPresent();
    }

    /** Whether a cell that is no number was meant to be one, and so is not to be skipped as a header or a comment. */
    static boolean isSpoiltNumber(String cell) {
        return SPOILT.matcher(cell).matches();
    }

    /** Whether a cell is empty, or holds a tool's or a person's mark for no value. */
    static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.matcher(cell).matches();
    }

    /** Marks for no value repeat themselves, and labels do not: NA may be North America. */
    static boolean mayBeLabels(List<String> cells) {
        return !cells.stream().allMatch(Cells::isMissing)
                || (!cells.contains("")
                        && cells.stream().distinct().count() == cells.size()
                        && cells.stream().flatMapToInt(String::chars).anyMatch(Character::isLetter));
    }

    static boolean isComment(String cell) {
        return cell.startsWith("#") && !isSpoiltNumber(cell);
    }
}
