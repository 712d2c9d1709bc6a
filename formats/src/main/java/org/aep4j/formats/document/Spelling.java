package org.aep4j.formats.document;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares the words that users write with the known ones. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;

    private Spelling() {}

    /** Letter case and surrounding spaces never matter. */
    public static String normal(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }

    /** The known word with the fewest changes from this one. */
    public static String nearest(String word, Collection<String> known) {
        String typed = shortened(normal(word));
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance.apply(typed, normal(candidate))))
                .orElseThrow();
    }

    /** Whether changing at most half of the longer word gives the other. */
    static boolean areAlike(String word, String known) {
        String typed = shortened(normal(word));
        return 2 * LevenshteinDistance.getDefaultInstance().apply(typed, normal(known))
                <= Math.max(typed.length(), known.length());
    }

    /** A user's text, made fit for a message of one line. */
    public static String quote(String text) {
        return '"' + shortened(text) + '"';
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
