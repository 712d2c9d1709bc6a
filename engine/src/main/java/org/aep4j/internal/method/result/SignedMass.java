package org.aep4j.internal.method.result;

import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.apache.commons.numbers.core.DD;

/**
 * A signed sum of values of the joint cdf.
 *
 * @param noise the likely size of the rounding errors that differ from one value to the next
 */
public record SignedMass(DD value, double noise) {
    private static final double ROUNDING = Math.ulp(1.0);

    /** The roundings in each value that its neighbours share. Chosen, not fitted; it affects the stated error. */
    private static final int SYSTEMATIC_ROUNDINGS = 32;

    /** A mass so negative that no rounding or quadrature error in a user's function explains it. Chosen, not fitted. */
    private static final double IMPOSSIBLE = -1e-3;

    /** Returns a box's mass, or refuses the model. */
    public static double requirePossible(double mass) {
        if (mass < IMPOSSIBLE) {
            throw new InvalidInputException(
                    "the model", "is not a distribution: it gives a box the probability " + Require.text(mass));
        }
        return mass;
    }

    /**
     * A sum of weighted terms, from the sums of their squares and of the squared weights. The roundings add up like a
     * random walk. A value t comes from an exponential, so its relative error grows with L = |log t|, and with L·log L
     * if the exponent is itself a power. Squares can underflow, so each term counts for at least the smallest one that
     * does not.
     */
    public static SignedMass of(DD value, double squaredTerms, double squaredWeights, boolean absoluteRounding) {
        double squares = squaredTerms + squaredWeights * Double.MIN_NORMAL;
        double typicalLog = 0.5 * Math.abs(StrictMath.log(squares / squaredWeights));
        double walk = (2 + typicalLog * Math.max(1, StrictMath.log(typicalLog))) * Math.sqrt(squares)
                + (absoluteRounding ? Math.sqrt(squaredWeights) : 0);
        return new SignedMass(value, ROUNDING * walk);
    }

    /** The error of a probability through roundings that neighbouring values share, such as those of the marginals. */
    public static double systematicRoundingError(DD probability) {
        double tail = Math.min(
                Math.abs(probability.doubleValue()),
                Math.abs(DD.ONE.subtract(probability).doubleValue()));
        return tail == 0 ? 0 : SYSTEMATIC_ROUNDINGS * ROUNDING * (1 + Math.abs(StrictMath.log(tail))) * tail;
    }

    /** One value of a cdf as a result. */
    public static Probability probability(JointDistribution.ProbabilityWithRounding value) {
        DD exact = FoldedProbability.exact(value.folded());
        return Probability.of(exact, systematicRoundingError(exact) + value.extraError());
    }
}
