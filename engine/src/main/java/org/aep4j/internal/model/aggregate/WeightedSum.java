package org.aep4j.internal.model.aggregate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.expression.LinearForm;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.numerics.Decimals;

/** A linear aggregate as a constant plus the weighted sum of the active risks. Immutable. */
public final class WeightedSum {
    private final LinearForm form;
    private final int[] terms;
    private final double constant;
    private final boolean inRange;

    WeightedSum(AggregationProblem problem, LinearForm form) {
        JointDistribution joint = problem.joint();
        this.form = form;
        this.terms = Arrays.stream(problem.activeEntries())
                .filter(entry -> form.weight(joint.entries().first(entry)) != 0)
                .toArray();
        this.constant = constant(joint, form);
        this.inRange = Math.abs(constant) <= Require.LARGEST
                && entries().allMatch(entry -> isInRange(joint, joint.entries().first(entry)));
    }

    private static double constant(JointDistribution joint, LinearForm form) {
        Entries entries = joint.entries();
        BigDecimal sum = Decimals.of(form.constant());
        for (int entry = 0; entry < entries.size(); entry++) {
            int risk = entries.first(entry);
            if (joint.lowerEnd(risk) == joint.upperEnd(risk)) {
                sum = sum.add(Decimals.of(form.weight(risk))
                        .multiply(Decimals.of(joint.lowerEnd(risk)))
                        .multiply(BigDecimal.valueOf(entries.count(entry))));
            }
        }
        return sum.doubleValue();
    }

    private boolean isInRange(JointDistribution joint, int risk) {
        double size = Math.abs(weight(risk));
        return size >= Require.SMALLEST
                && size <= Require.LARGEST
                && DoubleStream.of(joint.lowerEnd(risk), joint.upperEnd(risk))
                        .map(Math::abs)
                        .allMatch(end -> size * end + Math.abs(constant) <= Math.max(Require.LARGEST, end));
    }

    /** The active entries whose weight is not 0, in order. */
    public IntStream entries() {
        return Arrays.stream(terms);
    }

    public double weight(int risk) {
        return form.weight(risk);
    }

    /** The expression's own constant and the terms of the constant risks, added as the decimals that were typed. */
    public double constant() {
        return constant;
    }

    /** Whether each term is within the range of a marginal's parameters, with or without the constant. */
    public boolean isInRange() {
        return inRange;
    }
}
