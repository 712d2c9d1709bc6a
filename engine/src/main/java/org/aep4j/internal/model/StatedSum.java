package org.aep4j.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.copula.EmpiricalCopula;
import org.aep4j.internal.model.expression.LinearForm;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Constant;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.WeightedValues;

/**
 * A linear aggregate of marginals as the user stated it, with one term for each entry. The methods may see another
 * problem: they leave out the constant risks, and take a table's rows as one risk.
 */
public record StatedSum(CopulaJoint joint, TileAggregate aggregate, LinearForm form) {
    /** The number of entries. */
    public int size() {
        return joint.entries().size();
    }

    /** The weight of each of an entry's risks. */
    public double weight(int entry) {
        return form.weight(joint.entries().first(entry));
    }

    /** The greatest or least value of an entry's term. */
    public double end(int entry, boolean upper) {
        double weight = weight(entry);
        int risk = joint.entries().first(entry);
        return weight == 0
                ? 0
                : joint.entries().count(entry)
                        * weight
                        * (upper == (weight > 0) ? joint.upperEnd(risk) : joint.lowerEnd(risk));
    }

    /** Whether an entry's term takes more than one value. */
    public boolean varies(int entry) {
        return end(entry, false) < end(entry, true);
    }

    public IntStream varyingEntries() {
        return IntStream.range(0, size()).filter(this::varies);
    }

    /** The aggregate's value in each row, if the risks are the columns of one table. */
    public Optional<WeightedValues> rowTotals() {
        return isTable() ? Optional.of(new JointOutcomes(joint).totals(aggregate)) : Optional.empty();
    }

    public boolean isTable() {
        return joint.copula() instanceof EmpiricalCopula;
    }

    /** The same sum with the constant 0 for each risk whose weight is 0, if there is one that is not constant. */
    public Optional<RiskModel> withoutIdleRisks() {
        IntPredicate idle = risk -> form.weight(risk) == 0 && joint.lowerEnd(risk) < joint.upperEnd(risk);
        if (joint.entries().firstRisks().noneMatch(idle)) {
            return Optional.empty();
        }
        List<TileMarginal> marginals = IntStream.range(0, joint.dimension())
                .mapToObj(risk -> idle.test(risk) ? new Constant(0) : joint.marginal(risk))
                .toList();
        return Optional.of(RiskModel.of(aggregate, new CopulaJoint(joint.copula(), marginals)));
    }
}
