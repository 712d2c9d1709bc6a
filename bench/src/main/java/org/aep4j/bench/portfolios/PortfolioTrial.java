package org.aep4j.bench.portfolios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.aep4j.Allocation;
import org.aep4j.Contribution;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Options;
import org.aep4j.StopReason;
import org.aep4j.TailRisk;
import org.aep4j.bench.checking.CheckedResult;
import org.aep4j.bench.checking.Draws;
import org.aep4j.bench.checking.Reference;

/** One seed's portfolio, with the engine's results beside the references. */
public final class PortfolioTrial {
    /** One round of the kinds in so many is also asked in other ways, for the same bits. Chosen for the cost. */
    private static final int ROUNDS_PER_COMPARISON = 6;

    /** Contributions must add up to their total within this share of their sizes, which allows for rounding alone. */
    private static final double ADDING_UP = 1e-13;

    private final int seed;
    private final List<CheckedResult> results = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private String text = "";
    private double seconds;
    private double wholeSeconds;
    private int unanswered;
    private int comparisons;

    private PortfolioTrial(int seed) {
        this.seed = seed;
    }

    /** The engines have one thread and two. */
    public static PortfolioTrial run(int seed, Engine serial, Engine parallel, Options options) {
        PortfolioTrial trial = new PortfolioTrial(seed);
        long start = System.nanoTime();
        try {
            trial.check(serial, parallel, options);
        } catch (RuntimeException e) {
            trial.faults.add("FAILED " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(2).toList());
        }
        trial.wholeSeconds = (double) (System.nanoTime() - start) / 1e9;
        return trial;
    }

    private void check(Engine serial, Engine parallel, Options options) {
        Draws draws = new Draws(new SplittableRandom(seed).split());
        Book book = kind().draw(draws, serial);
        text = book.text();
        Questions questions = Questions.draw(book, draws);
        unanswered = questions.thresholds().size()
                + (questions.allocated() ? 4 : 2) * questions.levels().size();
        long start = System.nanoTime();
        Replies replies = Replies.of(serial, text, questions, options);
        seconds = (double) (System.nanoTime() - start) / 1e9;
        replies.probabilities().forEach(estimate -> checkProbability(book, estimate));
        for (int i = 0; i < questions.levels().size(); i++) {
            checkFigures(book, replies, i);
        }
        unanswered = 0;
        if (seed / BookKind.values().length % ROUNDS_PER_COMPARISON == 0) {
            Map<String, List<Double>> together = replies.numbers();
            questions.alone().forEach(one -> compare("alone", together, Replies.of(serial, text, one, options)));
            compare("shuffled on two threads", together, Replies.of(parallel, text, questions.shuffled(seed), options));
        }
    }

    private void checkProbability(Book book, Estimate estimate) {
        boolean upper = estimate.survival() < estimate.cdf();
        Reference right = book.answers().tail(estimate.threshold(), upper);
        String side = upper ? "upper" : "lower";
        results.add(new CheckedResult(
                right.value() > 0.05 ? "body" : right.value() > 1e-8 ? side + " tail" : side + ", < 1e-8",
                Questions.cdfCommand(estimate.threshold()) + note(estimate.stopReason()),
                upper ? estimate.survival() : estimate.cdf(),
                estimate.error(),
                estimate.converged(),
                right));
    }

    private void checkFigures(Book book, Replies replies, int index) {
        Questions questions = replies.questions();
        TailRisk risk = replies.figures().get(index);
        List<Answers.Figures> right = book.answers().figures(risk.level(), questions.upper(), questions.allocated());
        String command = questions.riskCommand(risk.level(), false) + note(risk.stopReason());
        results.add(new CheckedResult(
                "VaR",
                command,
                risk.var(),
                risk.varError(),
                risk.converged(),
                right.get(0).valueAtRisk()));
        results.add(new CheckedResult(
                "shortfall",
                command,
                risk.es(),
                risk.esError(),
                risk.converged(),
                right.get(0).shortfall()));
        if (questions.allocated()) {
            checkAllocation(
                    questions.riskCommand(risk.level(), true),
                    replies.allocations().get(index),
                    right);
        }
    }

    private void checkAllocation(String command, Allocation allocation, List<Answers.Figures> right) {
        List<CheckedResult> ofValueAtRisk = new ArrayList<>();
        List<CheckedResult> ofShortfall = new ArrayList<>();
        for (int k = 1; k < right.size(); k++) {
            Contribution part = allocation.contributions().get(k - 1);
            String entry = command + note(allocation.stopReason()) + ", x" + k;
            ofValueAtRisk.add(new CheckedResult(
                    "VaR parts",
                    entry,
                    part.var(),
                    part.varError(),
                    allocation.converged(),
                    right.get(k).valueAtRisk()));
            ofShortfall.add(new CheckedResult(
                    "shortfall parts",
                    entry,
                    part.es(),
                    part.esError(),
                    allocation.converged(),
                    right.get(k).shortfall()));
        }
        addParts(ofValueAtRisk, allocation.total().var());
        addParts(ofShortfall, allocation.total().es());
    }

    /** The contributions to one figure count as one result: the one that is furthest out. */
    private void addParts(List<CheckedResult> parts, double total) {
        CheckedResult worst = Collections.max(
                parts,
                Comparator.comparingDouble(
                                (CheckedResult part) -> part.provenError() == 0 ? 0 : part.provenError() / part.error())
                        .thenComparingDouble(CheckedResult::error));
        results.add(worst);
        double sum = parts.stream().mapToDouble(CheckedResult::value).sum();
        double size = parts.stream().mapToDouble(part -> Math.abs(part.value())).sum();
        if (worst.converged() && !(Math.abs(sum - total) <= ADDING_UP * size)) {
            faults.add("NOT ADDING UP " + worst.question() + " (" + worst.kind() + "): " + sum + " for " + total);
        }
    }

    private static String note(Optional<StopReason> reason) {
        return reason.map(why -> " [" + why.id() + "]").orElse("");
    }

    private void compare(String way, Map<String, List<Double>> together, Replies replies) {
        replies.numbers().forEach((command, numbers) -> {
            List<Double> expected = together.get(command);
            comparisons += expected == null ? 0 : 1;
            if (expected != null && !expected.equals(numbers)) {
                faults.add("OTHER BITS " + command + ", " + way + ": " + numbers + " for " + expected);
            }
        });
    }

    public int seed() {
        return seed;
    }

    public BookKind kind() {
        return BookKind.of(seed);
    }

    /** The model file. */
    public String text() {
        return text;
    }

    public List<CheckedResult> results() {
        return results;
    }

    /** Exceptions, allocations that do not add up, and results whose bits depend on how they were asked for. */
    public List<String> faults() {
        return faults;
    }

    /** The results that an exception kept the engine from giving. */
    public int unanswered() {
        return unanswered;
    }

    /** The results that were compared bit for bit with another way to ask for them. */
    public int comparisons() {
        return comparisons;
    }

    /** The time of the engine's answers, on one thread. */
    public double seconds() {
        return seconds;
    }

    /** The same with the references and the comparisons of bits. */
    public double wholeSeconds() {
        return wholeSeconds;
    }
}
