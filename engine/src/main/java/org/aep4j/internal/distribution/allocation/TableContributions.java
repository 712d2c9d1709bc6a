package org.aep4j.internal.distribution.allocation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.model.marginal.Discrete;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.WeightedValues;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/**
 * The contributions of a table's columns, exact up to rounding: their weighted means over the rows whose total is the
 * value-at-risk, and over the rows of the tail. Rows that tie at the value-at-risk fill the tail in equal proportions.
 */
public final class TableContributions {
    /** The rounding of a weighted mean, relative to the mean of its terms' sizes. Derived; it is the stated error. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final StatedSum sum;
    private final WeightedValues totals;
    private final TileMarginal law;
    private final double allWeights;

    /** @param law that of the rows' totals */
    public TableContributions(StatedSum sum, TileMarginal law) {
        this.sum = sum;
        this.totals = sum.rowTotals().orElseThrow();
        this.law = law;
        this.allWeights = weightOf(IntStream.range(0, totals.size()));
    }

    public Contributions at(AllocationRequest request) {
        double valueAtRisk = law.quantileAt(request.p().leastFolded());
        int[] tied = IntStream.range(0, totals.size())
                .filter(row -> totals.value(row) == valueAtRisk)
                .toArray();
        int[] beyond = IntStream.range(0, totals.size())
                .filter(row -> request.upper() ? totals.value(row) > valueAtRisk : totals.value(row) < valueAtRisk)
                .toArray();
        double tiedWeight = weightOf(IntStream.of(tied));
        double tailWeight = request.p().tail(request.upper()) * allWeights;
        double tiedShare = 1 - weightOf(IntStream.of(beyond)) / tailWeight;
        List<ValueWithError> ofVar = new ArrayList<>();
        List<ValueWithError> ofShortfall = new ArrayList<>();
        for (int column = 0; column < sum.size(); column++) {
            ValueWithError atVar = weightedSum(column, tied, tiedWeight);
            ValueWithError inTail = weightedSum(column, beyond, tailWeight);
            ofVar.add(atVar);
            ofShortfall.add(
                    inTail.plus(new ValueWithError(tiedShare * atVar.value(), (1 + tiedShare) * atVar.error())));
        }
        return new Contributions(ofVar::get, ofShortfall::get);
    }

    private double weightOf(IntStream rows) {
        Sum weight = Sum.create();
        rows.forEach(row -> weight.add(totals.weight(row)));
        return weight.getAsDouble();
    }

    /** The sum of a column's term over some rows, with their weights divided by a number. */
    private ValueWithError weightedSum(int column, int[] rows, double divisor) {
        WeightedValues values = ((Discrete) sum.joint().marginal(column)).rows().orElseThrow();
        Sum total = Sum.create();
        double size = 0;
        for (int row : rows) {
            Checkpoint.poll();
            total.addProduct(totals.weight(row), values.value(row));
            size += totals.weight(row) * Math.abs(values.value(row));
        }
        double weight = sum.weight(column);
        return new ValueWithError(
                weight * (total.getAsDouble() / divisor), ROUNDING * Math.abs(weight) * (size / divisor));
    }
}
