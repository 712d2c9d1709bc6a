package org.aep4j.bench;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.bench.checking.CheckedResult;
import org.aep4j.bench.portfolios.BookKind;
import org.aep4j.bench.portfolios.PortfolioTrial;

/** One method at a relative tolerance of 1e-6 on seeded random portfolios, against independent references. */
final class Portfolios {
    private static final double TOLERANCE = 1e-6;

    /** Ends a call that would hold up the run; -Dtimeout=N gives it N seconds. Its results count as not converged. */
    private static final Duration TIMEOUT = Duration.ofSeconds(Integer.getInteger("timeout", 20));

    /** A longer model is printed only when it is the only one. */
    private static final int LONGEST_TEXT = 2500;

    private final Method method;
    private final Map<BookKind, ErrorRatios> byBook = new TreeMap<>();
    private final Map<String, ErrorRatios> byQuestion = new TreeMap<>();
    private final ErrorRatios all = new ErrorRatios();
    private final List<PortfolioTrial> trials = new ArrayList<>();
    private int looseReferences;

    private Portfolios(Method method) {
        this.method = method;
    }

    /**
     * Returns 1 if there is a fault or a converged result misses its error, and otherwise 0.
     *
     * @param kinds {@code all}, or the names of some {@link BookKind}s in lower case, with commas between them
     */
    static int run(PrintStream out, int first, int count, String kinds, String methodId) {
        int[] seeds = IntStream.range(first, first + count)
                .filter(seed -> kinds.equals("all")
                        || List.of(kinds.split(",", -1))
                                .contains(BookKind.of(seed).name().toLowerCase(Locale.ROOT)))
                .toArray();
        Portfolios portfolios = measure(out, seeds, Method.valueOf(methodId.toUpperCase(Locale.ROOT)));
        portfolios.printTables(out);
        return portfolios.faults() == 0 && portfolios.all.exceededWhenConverged() == 0 ? 0 : 1;
    }

    /** Prints each model that has a fault, misses an error or does not converge. A single model is printed in full. */
    static Portfolios measure(PrintStream out, int[] seeds, Method method) {
        Portfolios portfolios = new Portfolios(method);
        Options options = Options.defaults()
                .withMethod(method)
                .withAccuracy(Accuracy.relative(TOLERANCE))
                .withTimeout(TIMEOUT);
        try (Engine serial = Engine.builder().threads(1).build();
                Engine parallel = Engine.builder().threads(2).build()) {
            IntStream.of(seeds)
                    .parallel()
                    .mapToObj(seed -> PortfolioTrial.run(seed, serial, parallel, options))
                    .forEach(trial -> portfolios.add(out, trial, seeds.length == 1));
        }
        return portfolios;
    }

    private synchronized void add(PrintStream out, PortfolioTrial trial, boolean inFull) {
        trials.add(trial);
        List<CheckedResult> notable = trial.results().stream()
                .filter(result -> inFull || !result.converged() || !result.holds())
                .toList();
        if (!notable.isEmpty() || !trial.faults().isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "# seed %d, %s, %.2f s%n",
                    trial.seed(),
                    trial.kind().label(),
                    trial.seconds());
            out.println(
                    inFull || trial.text().length() <= LONGEST_TEXT ? trial.text() : "# too long: run this seed alone");
            trial.faults().forEach(fault -> out.println("  " + fault));
            notable.forEach(result -> result.print(out));
        }
        for (CheckedResult result : trial.results()) {
            ErrorRatios one = new ErrorRatios();
            one.add(result.provenError(), result.error(), 0, result.converged());
            byBook.computeIfAbsent(trial.kind(), key -> new ErrorRatios()).add(one);
            if (trial.kind().isIndependent()) {
                byQuestion
                        .computeIfAbsent(result.kind(), key -> new ErrorRatios())
                        .add(one);
                all.add(one);
                looseReferences +=
                        result.reference().uncertainty() > TOLERANCE * Math.abs(result.value()) + 1e-30 ? 1 : 0;
            }
        }
    }

    /** The results whose references are independent. */
    ErrorRatios ratios() {
        return all;
    }

    int faults() {
        return trials.stream().mapToInt(trial -> trial.faults().size()).sum();
    }

    int comparisons() {
        return trials.stream().mapToInt(PortfolioTrial::comparisons).sum();
    }

    private void printTables(PrintStream out) {
        out.println(ErrorRatios.HEADER);
        byBook.forEach((kind, ratios) ->
                ratios.print(out, method, kind.label(), kind.isIndependent() ? "deterministic" : "(own ref.)"));
        out.println();
        byQuestion.forEach((kind, ratios) -> ratios.print(out, method, kind, "deterministic"));
        all.print(out, method, "all", "deterministic");
        out.printf("%nkind              models  median s  total s  with checks  slowest, by seed%n");
        byBook.keySet().forEach(kind -> printTimes(out, kind));
        int results = all.results()
                + trials.stream()
                        .filter(trial -> trial.kind().isIndependent())
                        .mapToInt(PortfolioTrial::unanswered)
                        .sum();
        out.printf(
                Locale.ROOT,
                "%n%.2f%% of %d results with independent references converged, and %d of those missed their error.%n"
                        + "%d references are less accurate than the tolerance. %d results were compared bit for bit. %d faults.%n",
                100.0 * all.converged() / results,
                results,
                all.exceededWhenConverged(),
                looseReferences,
                comparisons(),
                faults());
    }

    private void printTimes(PrintStream out, BookKind kind) {
        List<PortfolioTrial> slowestFirst = trials.stream()
                .filter(trial -> trial.kind() == kind)
                .sorted(Comparator.comparingDouble(trial -> -trial.seconds()))
                .toList();
        out.printf(
                Locale.ROOT,
                "%-16s  %6d  %8.3f  %7.1f  %11.1f  %s%n",
                kind.label(),
                slowestFirst.size(),
                slowestFirst.get(slowestFirst.size() / 2).seconds(),
                slowestFirst.stream().mapToDouble(PortfolioTrial::seconds).sum(),
                slowestFirst.stream().mapToDouble(PortfolioTrial::wholeSeconds).sum(),
                slowestFirst.stream()
                        .limit(3)
                        .map(trial -> String.format(Locale.ROOT, "%d: %.2f s", trial.seed(), trial.seconds()))
                        .collect(Collectors.joining(", ")));
    }
}
