package org.aep4j.internal.model.expression;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;

/** What an expression may call the risks: x1 to xd, and those of their names that are identifiers. */
record Variables(List<String> names) {
    /** The one risk that a word stands for. Letter case matters only if it tells two apart. */
    int find(String word, Function<String, InvalidInputException> error) {
        int[] matches = IntStream.range(0, names.size())
                .filter(k -> word.equals(names.get(k).strip()) || word.equals(numbered(k)))
                .toArray();
        if (matches.length == 0) {
            matches = IntStream.range(0, names.size())
                    .filter(k -> word.equalsIgnoreCase(names.get(k).strip()) || word.equalsIgnoreCase(numbered(k)))
                    .toArray();
        }
        if (matches.length > 1) {
            throw error.apply(
                    word + " could mean marginal " + (matches[0] + 1) + " or " + (matches[1] + 1) + "; rename one");
        }
        if (matches.length == 0) {
            StringBuilder known = new StringBuilder(names.size() == 1 ? "x1" : "x1 to x" + names.size());
            names.stream()
                    .filter(Variables::isIdentifier)
                    .forEach(name -> known.append(", ").append(name.strip()));
            throw error.apply("there is no variable " + word + "; the variables are " + known);
        }
        return matches[0];
    }

    /** What messages call a risk. */
    String label(int risk) {
        return isIdentifier(names.get(risk)) ? names.get(risk).strip() : numbered(risk);
    }

    private static String numbered(int risk) {
        return "x" + (risk + 1);
    }

    private static boolean isIdentifier(String name) {
        return ExpressionScanner.NAME.matcher(name.strip()).matches();
    }
}
