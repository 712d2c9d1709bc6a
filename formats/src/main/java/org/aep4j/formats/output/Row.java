package org.aep4j.formats.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aep4j.Allocation;
import org.aep4j.Bounds;
import org.aep4j.Contribution;
import org.aep4j.Diversification;
import org.aep4j.Estimate;
import org.aep4j.Level;
import org.aep4j.TailRisk;
import org.jspecify.annotations.Nullable;

/**
 * One result as named cells, in no particular format. The factories fix each command's fields and their order.
 *
 * @param trace one row for each step of the method (a level, a pass or a round), or null if no trace was asked for
 * @param breakdowns the figures by risk, which every format shows
 * @param lists further rows by name, which only JSON has room for
 */
public record Row(
        List<Cell> cells, @Nullable List<Row> trace, List<Breakdown> breakdowns, Map<String, List<Row>> lists) {
    /** The name of an expression's constant in an allocation. No expression can call a risk that. */
    private static final String CONSTANT = "(constant)";

    /**
     * One row for each risk, with its name in the first cell.
     *
     * @param field its name in JSON, and the start of its columns' names in CSV
     * @param title what a table calls it
     */
    public record Breakdown(String field, String title, List<Row> rows) {}

    public static Row of(List<Cell> cells) {
        return new Row(cells, null, List.of(), Map.of());
    }

    public Row with(String name, List<Row> list) {
        Map<String, List<Row>> more = new LinkedHashMap<>(lists);
        more.put(name, list);
        return new Row(cells, trace, breakdowns, more);
    }

    /** Value-at-risk and expected shortfall at one confidence level, with their errors. */
    public static Row of(TailRisk risk) {
        return of(figures(Cell.of("level", risk.level()), risk, Cell.of("converged", risk.converged())));
    }

    /** The figures of a sum and its diversification benefit, with each risk's stand-alone figures under its name. */
    public static Row of(Diversification figures, List<String> names) {
        TailRisk total = figures.total();
        List<Cell> cells = figures(
                Cell.of("level", total.level()),
                total,
                Cell.of("converged", figures.converged()),
                Cell.of("varBenefit", figures.varBenefit()),
                Cell.roundedUp("varBenefitError", figures.varBenefitError()),
                figures.esBenefit().isPresent()
                        ? Cell.of("esBenefit", figures.esBenefit().getAsDouble())
                        : Cell.absent("esBenefit"),
                figures.esBenefitError().isPresent()
                        ? Cell.roundedUp(
                                "esBenefitError", figures.esBenefitError().getAsDouble())
                        : Cell.absent("esBenefitError"));
        List<Row> standalone = IntStream.range(0, names.size())
                .mapToObj(i -> of(figures(
                        Cell.of("name", names.get(i)), figures.standalone().get(i))))
                .toList();
        List<Breakdown> breakdowns = new ArrayList<>();
        breakdowns.add(new Breakdown("standalone", "each risk on its own", standalone));
        figures.allocation().ifPresent(allocation -> breakdowns.add(breakdown(allocation, names)));
        return new Row(cells, null, breakdowns, Map.of());
    }

    /** The figures of a weighted sum, with each term's contribution under its risk's name. */
    public static Row of(Allocation allocation, List<String> names) {
        TailRisk total = allocation.total();
        return new Row(
                figures(Cell.of("level", total.level()), total, Cell.of("converged", allocation.converged())),
                null,
                List.of(breakdown(allocation, names)),
                Map.of());
    }

    /** An expression's constant comes last, if it has one, so that the rows add up to the total. */
    private static Breakdown breakdown(Allocation allocation, List<String> names) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Contribution part = allocation.contributions().get(i);
            rows.add(
                    of(figures(Cell.of("name", names.get(i)), part.var(), part.varError(), part.es(), part.esError())));
        }
        if (allocation.constant() != 0) {
            rows.add(of(figures(Cell.of("name", CONSTANT), allocation.constant(), 0, allocation.constant(), 0)));
        }
        return new Breakdown("allocation", "each risk's contribution", rows);
    }

    private static List<Cell> figures(Cell first, TailRisk risk, Cell... last) {
        List<Cell> cells = new ArrayList<>(figures(first, risk.var(), risk.varError(), risk.es(), risk.esError()));
        cells.addAll(List.of(last));
        return cells;
    }

    private static List<Cell> figures(Cell first, double var, double varError, double es, double esError) {
        return List.of(
                first,
                Cell.of("var", var),
                Cell.roundedUp("varError", varError),
                Cell.of("es", es),
                Cell.roundedUp("esError", esError));
    }

    public static Row of(Bounds bounds) {
        return of(List.of(
                Cell.of("threshold", bounds.threshold()),
                Cell.of("lower", bounds.lower()),
                Cell.of("estimate", bounds.estimate()),
                Cell.of("upper", bounds.upper()),
                Cell.of("converged", bounds.converged()),
                Cell.of("method", bounds.method().id()),
                Cell.of("evaluations", bounds.evaluations())));
    }

    public static Row of(Estimate estimate, boolean traced) {
        List<Row> trace = new ArrayList<>();
        for (Level level : traced ? estimate.trace() : List.<Level>of()) {
            trace.add(of(level));
        }
        return new Row(
                List.of(
                        Cell.of("threshold", estimate.threshold()),
                        Cell.of("cdf", estimate.cdf()),
                        Cell.of("survival", estimate.survival()),
                        Cell.roundedUp("error", estimate.error()),
                        Cell.of("converged", estimate.converged()),
                        Cell.of("method", estimate.method().id()),
                        Cell.of("evaluations", estimate.evaluations())),
                traced ? trace : null,
                List.of(),
                Map.of());
    }

    private static Row of(Level level) {
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of("level", level.number()),
                Cell.of("value", level.value()),
                Cell.roundedUp("error", level.error()),
                Cell.of("cubes", level.cubes()),
                Cell.of("evaluations", level.evaluations()),
                Cell.roundedUp("seconds", level.elapsed().toNanos() / 1e9)));
        level.residual().ifPresent(residual -> cells.add(Cell.roundedUp("D_n", residual)));
        level.relativeResidual().ifPresent(residual -> cells.add(Cell.roundedUp("R_n", residual)));
        return of(cells);
    }
}
