package org.aep4j.formats.output;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.Bounds;
import org.aep4j.Estimate;
import org.aep4j.Level;
import org.jspecify.annotations.Nullable;

/**
 * One result, whatever the format.
 *
 * @param trace one row for each level, or null if no trace was asked for
 */
public record Row(List<Cell> cells, @Nullable List<Row> trace) {
    public static Row of(Bounds bounds) {
        return new Row(
                List.of(
                        Cell.of("threshold", bounds.threshold()),
                        Cell.of("lower", bounds.lower()),
                        Cell.of("estimate", bounds.estimate()),
                        Cell.of("upper", bounds.upper()),
                        Cell.of("converged", bounds.converged()),
                        Cell.of("method", bounds.method().id()),
                        Cell.of("evaluations", bounds.evaluations())),
                null);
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
                        Cell.rough("error", estimate.error()),
                        Cell.of("converged", estimate.converged()),
                        Cell.of("method", estimate.method().id()),
                        Cell.of("evaluations", estimate.evaluations())),
                traced ? trace : null);
    }

    private static Row of(Level level) {
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of("level", level.number()),
                Cell.of("value", level.value()),
                Cell.rough("error", level.error()),
                Cell.of("cubes", level.cubes()),
                Cell.of("evaluations", level.evaluations()),
                Cell.rough("seconds", level.elapsed().toNanos() / 1e9)));
        level.residual().ifPresent(residual -> cells.add(Cell.rough("D_n", residual)));
        level.relativeResidual().ifPresent(residual -> cells.add(Cell.rough("R_n", residual)));
        return new Row(cells, null);
    }
}
