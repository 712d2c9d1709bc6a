package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;

/**
 * A random portfolio with its answers.
 *
 * @param text the model file
 * @param leastTail the smallest probability to ask for
 * @param levels how many confidence levels to ask for
 * @param hasMean whether both shortfalls are finite. If not, only the upper tail's figures are asked for, unallocated
 */
record Book(String text, Answers answers, double leastTail, int levels, boolean hasMean) {
    static final String INDEPENDENCE = "family: independence";

    /** The tail down to which every kind is asked. */
    static final double FAR_TAIL = 1e-16;

    static Book exact(String text, ExactLaw law, double leastTail) {
        return new Book(text, new ExactAnswers(law), leastTail, 2, law.hasMean());
    }

    /** One book in five is asked far below {@link #FAR_TAIL}. */
    static double leastTail(Draws draws) {
        return draws.chance(0.2) ? 1e-100 : FAR_TAIL;
    }

    /** A currency unit. */
    static double unit(Draws draws) {
        return draws.oneOf(0.01, 1, 1, 1, 10, 1e3, 1e6);
    }

    static double scale(Draws draws) {
        return Draws.rounded(draws.between(1, 10) * unit(draws), 2);
    }

    /** The keys of a family, with each {@code #} replaced by the next number. */
    static String keys(String pattern, double... numbers) {
        String text = pattern;
        for (double number : numbers) {
            text = text.replaceFirst("#", Draws.text(number));
        }
        return text;
    }

    static String counted(String keys, int count) {
        return count == 1 ? keys : keys + ", count: " + count;
    }

    static String compound(String frequency, String severity) {
        return "family: compound, frequency: {" + frequency + "}, severity: {" + severity + "}";
    }

    /** The file of a plain sum, from the keys of its marginals and of its copula. */
    static String text(List<String> marginals, String copula) {
        return "{" + modelKeys(marginals, copula) + "}";
    }

    /** The file of a weighted sum. */
    static String text(List<String> marginals, String copula, double[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 1)) {
            return text(marginals, copula);
        }
        String terms = IntStream.range(0, weights.length)
                .mapToObj(k -> Draws.text(weights[k]) + "*x" + (k + 1))
                .collect(Collectors.joining(" + "));
        return "{" + modelKeys(marginals, copula) + ", aggregate: \"" + terms.replace("+ -", "- ") + "\"}";
    }

    private static String modelKeys(List<String> marginals, String copula) {
        return "marginals: [{" + String.join("}, {", marginals) + "}], copula: {" + copula + "}";
    }
}
