package org.aep4j.bench.portfolios;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aep4j.Tail;
import org.aep4j.bench.checking.Draws;

/**
 * What is asked of one portfolio.
 *
 * @param upper the tail of the figures
 * @param allocated whether the figures are allocated too, in a call of their own
 */
record Questions(List<Double> thresholds, List<Double> levels, boolean upper, boolean allocated) {
    /** The body, and each tail from its start to its far end. */
    static Questions draw(Book book, Draws draws) {
        Answers answers = book.answers();
        List<Double> thresholds = new ArrayList<>(List.of(answers.threshold(draws.between(0.1, 0.9), true)));
        for (boolean upper : new boolean[] {true, false}) {
            thresholds.add(answers.threshold(draws.between(1e-4, 0.05), upper));
            thresholds.add(answers.threshold(draws.between(1e-10, 1e-4), upper));
            thresholds.add(answers.threshold(draws.between(Book.FAR_TAIL, 1e-10), upper));
            if (book.leastTail() < Book.FAR_TAIL / 1e3) {
                thresholds.add(answers.threshold(draws.between(book.leastTail(), Book.FAR_TAIL), upper));
            }
        }
        List<Double> levels = List.of(
                draws.oneOf(0.99, 0.995, 0.995, 0.996, 0.999, 0.9997, 0.9999, 0.999999),
                draws.oneOf(0.6, 0.75, 0.9, 0.95, 0.975));
        return new Questions(
                thresholds.stream().distinct().toList(),
                levels.subList(0, book.levels()),
                !book.hasMean() || draws.chance(0.75),
                book.hasMean());
    }

    Tail tail() {
        return upper ? Tail.UPPER : Tail.LOWER;
    }

    /** Each threshold and each level by itself. */
    List<Questions> alone() {
        return Stream.concat(
                        thresholds.stream().map(s -> new Questions(List.of(s), List.of(), upper, allocated)),
                        levels.stream().map(level -> new Questions(List.of(), List.of(level), upper, allocated)))
                .toList();
    }

    /** The thresholds in a random order, and the levels reversed. */
    Questions shuffled(int seed) {
        List<Double> otherThresholds = new ArrayList<>(thresholds);
        Collections.shuffle(otherThresholds, new Random(seed));
        List<Double> otherLevels = new ArrayList<>(levels);
        Collections.reverse(otherLevels);
        return new Questions(otherThresholds, otherLevels, upper, allocated);
    }

    /** The command that asks for this probability. */
    static String cdfCommand(double threshold) {
        return "cdf --at=" + Draws.text(threshold);
    }

    String riskCommand(double level, boolean allocates) {
        return "risk --level " + Draws.text(level) + (upper ? "" : " --tail lower") + (allocates ? " --allocate" : "");
    }
}
