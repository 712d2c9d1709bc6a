package org.aep4j.internal.model.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.Transformed;

/**
 * One term of a linear aggregate.
 *
 * @param marginal of the term itself, with its coefficient and its shift
 * @param source the risk's own marginal
 * @param shift the aggregate's constant if this term carries it, and otherwise 0
 * @param cancelled the term's share of {@link TileMarginal#cancelledInAtoms}
 */
public record Summand(
        int risk, TileMarginal marginal, TileMarginal source, double coefficient, double shift, double cancelled) {
    /** The roundings of a value, in ulps of its {@link #magnitude}. Derived; it enters the stated error. */
    private static final int ROUNDING_ULPS = 2;

    /** The terms of the active risks, or none unless the aggregate is linear in those and they have marginals. */
    static List<Summand> of(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElse(null);
        WeightedSum sum = problem.weightedSum().filter(WeightedSum::isInRange).orElse(null);
        int[] risks = problem.activeRisks();
        if (joint == null || sum == null || Arrays.stream(risks).anyMatch(risk -> sum.weight(risk) == 0)) {
            return List.of();
        }
        // Shifting a discrete risk only moves its atoms.
        int shifted = IntStream.range(0, risks.length)
                .filter(k -> joint.marginal(risks[k]).isDiscrete())
                .findFirst()
                .orElse(0);
        return IntStream.range(0, risks.length)
                .mapToObj(k -> of(joint, risks[k], sum.weight(risks[k]), k == shifted ? sum.constant() : 0))
                .toList();
    }

    private static Summand of(CopulaJoint joint, int risk, double slope, double shift) {
        TileMarginal own = joint.marginal(risk);
        return new Summand(
                risk,
                Transformed.affine(own, shift, slope),
                own,
                slope,
                shift,
                Math.abs(slope) * own.cancelledInAtoms());
    }

    /** Whether the term's uniform is 1 − u. */
    public boolean negated() {
        return coefficient < 0;
    }

    /** Whether the term's values are the risk's, apart from their sign. */
    public boolean isExact() {
        return Math.abs(coefficient) == 1 && shift == 0;
    }

    /** The size of the numbers that a value of the term is the sum of. */
    public double magnitude(double value) {
        return Math.abs(value - shift) + Math.abs(shift) + cancelled;
    }

    /** How far the coefficient and the shift may have rounded a value of the term. */
    public double rounding(double value) {
        return isExact() ? 0 : ROUNDING_ULPS * Math.ulp(magnitude(value));
    }

    /** The risk's atom that gives an atom of the term. */
    public double sourceAtom(double atom) {
        double estimate = (atom - shift) / coefficient;
        AtomSet atoms = source.atomSet();
        double below = atoms.previous(Math.nextUp(estimate));
        double above = atoms.next(estimate);
        return estimate - below <= above - estimate ? below : above;
    }
}
