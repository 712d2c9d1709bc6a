package org.aep4j.cli.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.Estimate;
import org.aep4j.cli.compare.Comparison;
import org.aep4j.cli.compare.ComparisonRows;
import org.aep4j.cli.compare.Progression;
import org.aep4j.cli.compare.Trial;
import org.aep4j.cli.report.Chart.Axis;
import org.aep4j.cli.report.Chart.Point;
import org.aep4j.cli.report.Chart.Style;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.output.Cell;

/** Each method's error against its work. */
public final class ConvergenceSection {
    private ConvergenceSection() {}

    static void add(Page page, Comparison comparison) {
        Estimate reference = comparison.reference();
        page.heading("Convergence");
        page.paragraph("At the threshold " + Numbers.format(reference.threshold()) + " the probability of "
                + (reference.cdf() < reference.survival() ? "at most that" : "more") + " is "
                + Digits.withError(Math.min(reference.cdf(), reference.survival()), reference.error()) + ", by "
                + reference.method().id()
                + ". An error below is the distance from this reference, and is drawn while it is more than twice the"
                + " reference's own. For mc it is the 99% half-width, and so it is for qmc unless the reference is far sharper."
                + " The rates are the powers by which it falls: of the cubes, nodes or points, and of the time.");
        List<Progression> methods = comparison.progressions();
        page.charts(List.of(
                againstTime("Error against time", methods),
                chart("Error against evaluations", "Evaluations", methods, trial ->
                        (double) trial.estimate().evaluations())));
        page.table(
                List.of(
                        "Method",
                        "Evaluations",
                        "Seconds",
                        "Stated error",
                        "From the reference",
                        "Rate",
                        "Rate in time"),
                ComparisonRows.summary(comparison).stream()
                        .map(row -> row.cells().stream()
                                .filter(cell -> !cell.name().equals("cdf")
                                        && !cell.name().equals("resolved"))
                                .map(Cell::brief)
                                .toList())
                        .toList());
    }

    public static Chart againstTime(String title, List<Progression> methods) {
        return chart(title, "Seconds", methods, Trial::seconds);
    }

    private static Chart chart(String title, String unit, List<Progression> methods, ToDoubleFunction<Trial> work) {
        Chart chart = new Chart(title, Axis.log(unit), Axis.log("Absolute error"));
        for (int i = 0; i < methods.size(); i++) {
            Progression method = methods.get(i);
            chart.add(
                    method.method().id(),
                    Style.DOTTED_LINE,
                    i,
                    method.resolved().stream()
                            .map(trial -> new Point(work.applyAsDouble(trial), method.error(trial)))
                            .toList());
        }
        return chart;
    }
}
