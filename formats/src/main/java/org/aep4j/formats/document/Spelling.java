package org.aep4j.formats.document;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares the words that users write with the known ones. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_QUOTED = 5;

    /** A misspelling is within one Damerau-Levenshtein edit for every three letters, and within two in all. */
    private static final int LETTERS_FOR_EACH_EDIT = 3;

    private static final int MOST_EDITS = 2;

    /** The fewest letters that count as an abbreviation, such as "corr" or "gauss". */
    private static final int SHORTEST_ABBREVIATION = 4;

    private Spelling() {}

    /** The word in lower case without surrounding spaces: the form in which words are compared. */
    public static String normal(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }

    /** Whether two words have one {@link #normal} form. It makes no text, since a large book compares millions. */
    public static boolean same(String word, String other) {
        return word.strip().equalsIgnoreCase(other.strip());
    }

    /** The index of the first known word that is the {@link #same}, or −1. */
    public static int indexOf(String word, List<String> known) {
        for (int i = 0; i < known.size(); i++) {
            if (same(word, known.get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** "did you mean …?", if the word is a near spelling of a known one. */
    public static Optional<String> hint(String word, Collection<String> known) {
        String typed = bare(word);
        return known.stream()
                .filter(candidate -> isNear(typed, bare(candidate)))
                .min(Comparator.comparingInt(candidate -> editDistance(typed, bare(candidate))))
                .map(nearest -> "did you mean " + nearest + "?");
    }

    /** The normal form without an option's leading dashes. */
    private static String bare(String word) {
        return shortened(normal(word)).replaceFirst("^-+", "");
    }

    /** A hint if there is one, and then the known words, which are of this kind: "keys here", say. */
    public static String advice(String word, String kind, Collection<String> known) {
        return hint(word, known).map(hint -> hint + " The ").orElse("the ") + kind + " are " + String.join(", ", known);
    }

    /** Whether it is a misspelling or an abbreviation. Words with other digits, as pareto2 and pareto1, never are. */
    private static boolean isNear(String typed, String known) {
        String digits = typed.replaceAll("\\D", "");
        String knownDigits = known.replaceAll("\\D", "");
        if (!digits.isEmpty() && !knownDigits.isEmpty() && !digits.equals(knownDigits)) {
            return false;
        }
        int allowed = Math.min(MOST_EDITS, Math.max(typed.length(), known.length()) / LETTERS_FOR_EACH_EDIT);
        return editDistance(typed, known) <= allowed
                || (typed.length() >= SHORTEST_ABBREVIATION && known.startsWith(typed));
    }

    private static int editDistance(String typed, String known) {
        return new DamerauLevenshteinDistance().apply(typed, known);
    }

    /** A user's text, made fit for a message of one line. */
    public static String quote(String text) {
        return '"' + shortened(text) + '"';
    }

    /** The first few of a user's texts. */
    static String quoteSome(List<String> texts) {
        return texts.stream().limit(MOST_QUOTED).map(Spelling::quote).collect(Collectors.joining(", "))
                + (texts.size() > MOST_QUOTED ? " and " + (texts.size() - MOST_QUOTED) + " more" : "");
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
