package org.aep4j.cli.compare;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.aep4j.Estimate;
import org.aep4j.Method;
import org.aep4j.formats.output.Cell;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.Row;

/** A comparison as rows of output. */
public final class ComparisonRows {
    private static final List<String> RUN_FIELDS =
            List.of("method", "evaluations", "seconds", "cdf", "error", "difference", "resolved", "rate", "timeRate");

    private ComparisonRows() {}

    public static void write(List<Comparison> comparisons, Format format, Writer out) throws IOException {
        switch (format) {
            case JSON ->
                format.writeResults(
                        comparisons.stream().map(ComparisonRows::nested).toList(), out);
            case CSV ->
                format.writeResults(
                        comparisons.stream().flatMap(ComparisonRows::flat).toList(), out);
            case TABLE -> {
                for (int i = 0; i < comparisons.size(); i++) {
                    out.write(i == 0 ? "" : "\n");
                    writeTables(comparisons.get(i), out);
                }
            }
        }
    }

    /** Each method's best trial, and its rates. */
    public static List<Row> summary(Comparison comparison) {
        return comparison.progressions().stream()
                .map(method -> join(name(method.method()), trial(method, method.best()), rates(method)))
                .toList();
    }

    private static void writeTables(Comparison comparison, Writer out) throws IOException {
        Format.TABLE.writeResults(List.of(Row.of(reference(comparison))), out);
        if (comparison.progressions().isEmpty()) {
            return;
        }
        out.write("\nEach method's best run, by its stated error\n");
        Format.TABLE.writeResults(summary(comparison), out);
        if (!comparison.refusals().isEmpty()) {
            List<String> names =
                    comparison.refusals().keySet().stream().map(Method::id).toList();
            out.write("\nThese do not take the model or had too little time, and --format json says why: "
                    + String.join(", ", names) + "\n");
        }
        out.write("\nEvery run\n");
        Format.TABLE.writeResults(
                comparison.progressions().stream()
                        .flatMap(method ->
                                method.trials().stream().map(each -> join(name(method.method()), trial(method, each))))
                        .toList(),
                out);
    }

    private static Row nested(Comparison comparison) {
        List<Row> methods = comparison.progressions().stream()
                .map(method -> join(name(method.method()), rates(method))
                        .with(
                                "runs",
                                method.trials().stream()
                                        .map(each -> Row.of(trial(method, each)))
                                        .toList()))
                .toList();
        List<Row> refusals = comparison.refusals().entrySet().stream()
                .map(refusal -> join(name(refusal.getKey()), List.of(Cell.of("message", refusal.getValue()))))
                .toList();
        return Row.of(reference(comparison)).with("methods", methods).with("refused", refusals);
    }

    /** If no method had the time for a result, the reference has a row of its own. */
    private static Stream<Row> flat(Comparison comparison) {
        if (comparison.progressions().isEmpty()) {
            return Stream.of(join(
                    reference(comparison), RUN_FIELDS.stream().map(Cell::absent).toList()));
        }
        return comparison.progressions().stream()
                .flatMap(method -> method.trials().stream()
                        .map(each -> join(
                                reference(comparison), name(method.method()), trial(method, each), rates(method))));
    }

    private static List<Cell> reference(Comparison comparison) {
        Estimate reference = comparison.reference();
        return List.of(
                Cell.of("threshold", reference.threshold()),
                Cell.of("referenceCdf", reference.cdf()),
                Cell.of("referenceSurvival", reference.survival()),
                Cell.roundedUp("referenceError", reference.error()),
                Cell.of("referenceMethod", reference.method().id()));
    }

    private static List<Cell> name(Method method) {
        return List.of(Cell.of("method", method.id()));
    }

    private static List<Cell> trial(Progression method, Trial trial) {
        Estimate estimate = trial.estimate();
        return List.of(
                Cell.of("evaluations", estimate.evaluations()),
                Cell.roundedUp("seconds", trial.seconds()),
                Cell.of("cdf", estimate.cdf()),
                Cell.roundedUp("error", estimate.error()),
                Cell.roundedUp("difference", method.reference().distanceTo(estimate)),
                Cell.of("resolved", method.reference().resolves(estimate)));
    }

    private static List<Cell> rates(Progression method) {
        return List.of(rate("rate", method.rate()), rate("timeRate", method.timeRate()));
    }

    private static Cell rate(String name, OptionalDouble rate) {
        return rate.isPresent() ? Cell.of(name, Math.rint(100 * rate.getAsDouble()) / 100 + 0.0) : Cell.absent(name);
    }

    @SafeVarargs
    private static Row join(List<Cell>... groups) {
        List<Cell> cells = new ArrayList<>();
        for (List<Cell> group : groups) {
            cells.addAll(group);
        }
        return Row.of(cells);
    }
}
