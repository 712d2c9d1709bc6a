package org.aep4j.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Discrete;
import org.aep4j.internal.model.marginal.WeightedValues;
import org.aep4j.internal.numerics.DecimalUnit;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.Sum;

/** The rows of a table as the joint outcomes of its columns, which is what the empirical copula stands for. */
final class JointOutcomes {
    /** The rows that an expression takes at a time. Chosen; it affects only the cost. */
    private static final int TILE = 256;

    private final List<WeightedValues> columns = new ArrayList<>();
    private final WeightedValues first;

    /** Refuses marginals that are not the columns of one table. */
    JointOutcomes(CopulaJoint joint) {
        for (int risk = 0; risk < joint.dimension(); risk++) {
            String field = "marginals." + (risk + 1);
            Optional<WeightedValues> rows =
                    joint.marginal(risk) instanceof Discrete discrete ? discrete.rows() : Optional.empty();
            WeightedValues column = rows.orElseThrow(() -> new InvalidInputException(
                    field, "must be an empirical marginal, since the empirical copula joins the columns of one table"));
            columns.add(column);
            if (!column.hasSameWeights(columns.get(0))) {
                throw new InvalidInputException(
                        field,
                        "must have the same " + columns.get(0).size() + " rows and the same weights as the first"
                                + " marginal, since the empirical copula joins the columns of one table");
            }
        }
        this.first = columns.get(0);
    }

    /** The distribution of f(row). */
    Discrete distributionOf(TileAggregate aggregate) {
        return Discrete.of(totals(aggregate));
    }

    /** Each row's f(row), with its weight. */
    WeightedValues totals(TileAggregate aggregate) {
        aggregate.checkDimension(columns.size());
        return first.withValues(aggregate.isSum() ? sums() : values(aggregate));
    }

    /** Each row's sum, rounded once: of the decimals that were written, if the amounts show them. */
    private double[] sums() {
        DecimalUnit unit = DecimalUnit.of(columns.stream().flatMapToDouble(WeightedValues::values), columns.size())
                .orElse(null);
        double[] sums = new double[first.size()];
        for (int row = 0; row < sums.length; row++) {
            Sum sum = Sum.create();
            for (WeightedValues column : columns) {
                sum.add(unit == null ? column.value(row) : unit.count(column.value(row)));
            }
            sums[row] = checked(unit == null ? sum.getAsDouble() : unit.amount(sum.getAsDouble()), row);
        }
        return sums;
    }

    /** Each row's value, rounded to the decimal place to which it is exact, if it has one. */
    private double[] values(TileAggregate aggregate) {
        DecimalUnit unit =
                aggregate.decimalUnit(risk -> columns.get(risk).values()).orElse(null);
        TileMath math = TileMath.scalar(TILE);
        TileAggregate.AggregateValues evaluator =
                aggregate.planAtOnePoint(columns.size()).newValues(TILE);
        double[][] inputs = new double[columns.size()][TILE];
        double[] values = new double[first.size()];
        for (int start = 0; start < values.length; start += TILE) {
            int count = Math.min(TILE, values.length - start);
            for (int risk = 0; risk < inputs.length; risk++) {
                for (int lane = 0; lane < count; lane++) {
                    inputs[risk][lane] = columns.get(risk).value(start + lane);
                }
            }
            evaluator.run(math, inputs, count);
            for (int lane = 0; lane < count; lane++) {
                double value = evaluator.output(0)[lane];
                values[start + lane] = checked(unit == null ? value : unit.amount(unit.count(value)), start + lane);
            }
        }
        return values;
    }

    /** A row's value, which must be finite unless the row has no weight. */
    private double checked(double value, int row) {
        if (Math.abs(value) <= Require.LARGEST) {
            return value;
        }
        if (!first.hasWeight(row)) {
            return 0;
        }
        throw new InvalidInputException(
                "aggregate",
                "must be a finite number (from -1e100 to 1e100) in every row of the table, but is "
                        + Require.text(value) + " in outcome " + (row + 1) + ", where the risks are "
                        + columns.stream()
                                .map(column -> Require.text(column.value(row)))
                                .collect(Collectors.joining(", ")));
    }
}
