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

    /** A slip changes one letter in three at most, and no more than two. Beyond that lie other words. */
    private static final int LETTERS_FOR_EACH_SLIP = 3;

    private static final int MOST_SLIPS = 2;

    /** As "corr" or "gauss". */
    private static final int SHORTEST_ABBREVIATION = 4;

    private Spelling() {}

    /** Letter case and surrounding spaces never matter. */
    public static String normal(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }

    /** "did you mean …?", if the word is a near spelling of a known one. */
    public static Optional<String> hint(String word, Collection<String> known) {
        String typed = bare(word);
        return known.stream()
                .filter(candidate -> isNear(typed, bare(candidate)))
                .min(Comparator.comparingInt(candidate -> slips(typed, bare(candidate))))
                .map(nearest -> "did you mean " + nearest + "?");
    }

    /** An option's dashes are no part of its spelling. */
    private static String bare(String word) {
        return shortened(normal(word)).replaceFirst("^-+", "");
    }

    /** A hint if there is one, and then the known words, which are of this kind: "keys here", say. */
    public static String advice(String word, String kind, Collection<String> known) {
        return hint(word, known).map(hint -> hint + " The ").orElse("the ") + kind + " are " + String.join(", ", known);
    }

    /** Another digit makes another thing, as pareto2 is. */
    private static boolean isNear(String typed, String known) {
        String digits = typed.replaceAll("\\D", "");
        String knownDigits = known.replaceAll("\\D", "");
        if (!digits.isEmpty() && !knownDigits.isEmpty() && !digits.equals(knownDigits)) {
            return false;
        }
        int allowed = Math.min(MOST_SLIPS, Math.max(typed.length(), known.length()) / LETTERS_FOR_EACH_SLIP);
        return slips(typed, known) <= allowed || (typed.length() >= SHORTEST_ABBREVIATION && known.startsWith(typed));
    }

    private static int slips(String typed, String known) {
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
