package org.aep4j.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.bench.checking.CheckedResult;
import org.aep4j.bench.nestings.NestedModel;

/** The default method and tolerance on seeded random nestings of marginals, against independent formulas. */
final class Nestings {
    /** A list of more than a dozen numbers, and its first three. */
    private static final Pattern LONG_LIST = Pattern.compile("\\[((?:[-\\d.E]+, ){3})[-\\d.E, ]{80,}+]");

    private final Map<String, ErrorRatios> byKind = new TreeMap<>();
    private final ErrorRatios all = new ErrorRatios();
    private int failures;

    /** The results of one model, or the exception that it ended with. */
    private record NestingTrial(int seed, NestedModel model, List<CheckedResult> results, String failure) {
        static NestingTrial run(int seed, Engine engine, Options options) {
            NestedModel model = new NestedModel(seed);
            try {
                return new NestingTrial(seed, model, model.check(engine, options), "");
            } catch (RuntimeException e) {
                return new NestingTrial(seed, model, List.of(), e.toString());
            }
        }
    }

    /** Prints each model that fails, misses an error or does not converge. A single model is printed in full. */
    static Nestings measure(PrintStream out, int first, int models, Options options) {
        Nestings nestings = new Nestings();
        try (Engine engine = Engine.builder().threads(1).build()) {
            IntStream.range(first, first + models)
                    .parallel()
                    .mapToObj(seed -> NestingTrial.run(seed, engine, options))
                    .forEachOrdered(trial -> nestings.add(out, trial, models == 1));
        }
        return nestings;
    }

    private void add(PrintStream out, NestingTrial trial, boolean inFull) {
        List<CheckedResult> notable = trial.results.stream()
                .filter(result -> inFull || !result.converged() || !result.holds())
                .toList();
        if (!notable.isEmpty() || !trial.failure.isEmpty()) {
            String text = trial.model.text();
            out.println("seed " + trial.seed + ": "
                    + (inFull ? text : LONG_LIST.matcher(text).replaceAll("[$1...]")));
        }
        if (!trial.failure.isEmpty()) {
            failures++;
            out.println("  FAILED " + trial.failure);
        }
        notable.forEach(result -> result.print(out));
        for (CheckedResult result : trial.results) {
            String kind = trial.model.dimension() + ", " + result.kind();
            for (ErrorRatios ratios : List.of(byKind.computeIfAbsent(kind, key -> new ErrorRatios()), all)) {
                ratios.add(result.provenError(), result.error(), 0, result.converged());
            }
        }
    }

    ErrorRatios ratios() {
        return all;
    }

    /** The models that ended with an exception. */
    int failures() {
        return failures;
    }

    /** The table, whose kinds start with the number of risks. A failed model's results count as not converged. */
    void printTable(PrintStream out) {
        out.println(ErrorRatios.HEADER);
        byKind.forEach((kind, ratios) -> ratios.print(out, Method.AUTO, kind, "deterministic"));
        all.print(out, Method.AUTO, "all", "deterministic");
        int results = all.results() + failures * NestedModel.RESULTS;
        out.printf(
                Locale.ROOT,
                "%.2f%% of %d results converged. %d models failed.%n",
                100.0 * all.converged() / results,
                results,
                failures);
    }
}
