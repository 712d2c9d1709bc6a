package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.List;
import org.aep4j.internal.model.marginal.ComponentLayout;

/**
 * How finely floating point resolves the aggregate near one threshold. The constants here were chosen, not fitted, and
 * all affect the stated error.
 *
 * @param radius the rounding radius: how far rounding may move the aggregate near the threshold
 * @param atomTolerance how far above the threshold an atom still counts as on it, as 0.1 + 0.2 does at 0.3; it is at
 *     most the radius
 * @param unresolvedMass the probability of values that overflow, underflow or cancel to noise, which counts as error
 */
public record ThresholdRounding(double radius, double atomTolerance, double unresolvedMass) {
    /** The ulps in the rounding radius, apart from those of the aggregate's own operations. */
    private static final int RADIUS_ULPS = 8;

    /** Below this threshold, a sum's terms that underflow matter: it is 20 decades above them. */
    private static final double NEAR_UNDERFLOW = 1e-270;

    /** Above this threshold, a sum's terms beyond {@code FARTHEST} matter: it is 20 decades below them. */
    private static final double NEAR_OVERFLOW = FARTHEST * 1e-20;

    /** The scan for cancellation starts at a tail of 2%. */
    private static final double FIRST_CANCELLATION_LOGIT = 4;

    /** It ends by a tail of 1e-26. */
    private static final double LAST_CANCELLATION_LOGIT = 60;

    /** The ratio of its successive logits. */
    private static final double LOGIT_FACTOR = 1.3;

    /**
     * A rounding error of up to this many radii is left to the passes at shifted thresholds. A larger one counts as
     * cancellation. An interval that encloses the aggregate counts as far from the threshold once their distance is
     * this many times its width.
     */
    private static final double CANCELLATION_RATIO = 1000;

    /**
     * For a sum of d risks, the radius is 8 + d ulps and the atom tolerance 1 + d, of the threshold or of Σ|x_i| if
     * that is larger.
     */
    static ThresholdRounding ofSum(
            PointEvaluator point, List<OrientedMarginal> risks, ComonotoneCrossing comonotone, double threshold) {
        double magnitude = comonotone.exists()
                ? Math.min(
                        point.setQuantile(risks, comonotone.logitBelow).sumOfMagnitudes(),
                        point.setQuantile(risks, comonotone.logitAbove).sumOfMagnitudes())
                : 0;
        // Large values can cancel only if they have both signs.
        boolean cancels = risks.stream().anyMatch(risk -> risk.lowerEnd() == Double.NEGATIVE_INFINITY);
        if (cancels) {
            magnitude = Math.max(
                    magnitude,
                    Math.max(
                            point.setQuantile(risks, -ComponentLayout.QUARTILE_LOGIT)
                                    .sumOfMagnitudes(),
                            point.setQuantile(risks, ComponentLayout.QUARTILE_LOGIT)
                                    .sumOfMagnitudes()));
        }
        double ulp =
                threshold == 0 && magnitude < NEAR_UNDERFLOW ? 0 : Math.ulp(Math.max(magnitude, Math.abs(threshold)));
        double unresolved =
                (cancels && risks.size() > 1) || Math.abs(threshold) > NEAR_OVERFLOW ? massOverflowing(risks) : 0;
        boolean tiny = threshold > 0 && threshold < NEAR_UNDERFLOW;
        return new ThresholdRounding(
                (RADIUS_ULPS + risks.size()) * ulp,
                (1 + risks.size()) * ulp,
                unresolved + (tiny ? massUnderflowing(risks) : 0) + lowerEndRoundingMass(risks, comonotone));
    }

    /**
     * For a monotone expression, the radius includes the width of its enclosure at the comonotone crossing. The atom
     * tolerance is a quarter of it.
     */
    static ThresholdRounding ofExpression(
            PointEvaluator point, List<OrientedMarginal> risks, ComonotoneCrossing comonotone, double threshold) {
        double radius = RADIUS_ULPS * Math.ulp(threshold);
        if (comonotone.exists()) {
            radius += Math.max(
                    enclosureWidth(point.setQuantile(risks, comonotone.logitBelow), threshold),
                    enclosureWidth(point.setQuantile(risks, comonotone.logitAbove), threshold));
        }
        double localScale = comonotone.localScale();
        double unresolved = massOverflowing(risks) + massUnderflowing(risks) + lowerEndRoundingMass(risks, comonotone);
        for (OrientedMarginal risk : risks) {
            point.setQuantile(risks, comonotone.exists() ? comonotone.logit() : 0);
            unresolved += massCancelled(
                    point, risk, threshold, radius, localScale > radius ? localScale : Math.abs(threshold) + radius);
        }
        return new ThresholdRounding(radius, radius / 4, unresolved);
    }

    /**
     * A function that is not monotone has no crossing to examine, so only its last bits count as rounded. The atom
     * tolerance is half the radius.
     */
    static ThresholdRounding ofNonMonotone(List<OrientedMarginal> risks, double threshold) {
        double radius = RADIUS_ULPS * Math.ulp(threshold);
        return new ThresholdRounding(radius, radius / 2, massOverflowing(risks) + massUnderflowing(risks));
    }

    /** The width of the enclosure at the point, or 0 if that lies far from the threshold, as it does after a jump. */
    private static double enclosureWidth(PointEvaluator point, double threshold) {
        double[] range = point.enclosure();
        double width = range[1] == range[0] ? 0 : range[1] - range[0];
        double distance = Math.min(Math.abs(range[0] - threshold), Math.abs(range[1] - threshold));
        return distance > CANCELLATION_RATIO * width || Double.isInfinite(distance) ? 0 : width;
    }

    /**
     * The mass in one risk's tails where the aggregate cancels to noise near the threshold, as x − max(x − 10, 0) does
     * for a large x. Cancellation at one logit of the scan is charged with the whole tail beyond the one before.
     */
    private static double massCancelled(
            PointEvaluator point, OrientedMarginal risk, double threshold, double radius, double localScale) {
        double unresolved = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (double logit = FIRST_CANCELLATION_LOGIT; logit <= LAST_CANCELLATION_LOGIT; logit *= LOGIT_FACTOR) {
                double[] range =
                        point.setQuantile(risk, sign * LOGIT_FACTOR * logit).enclosure();
                double width = range[1] - range[0];
                if (width > CANCELLATION_RATIO * radius
                        && range[0] <= threshold + localScale
                        && range[1] >= threshold - localScale) {
                    unresolved = Math.max(unresolved, StrictMath.exp(-logit) * Math.min(width / localScale, 1));
                }
            }
        }
        return unresolved;
    }

    private static double lowerEndRoundingMass(List<OrientedMarginal> risks, ComonotoneCrossing comonotone) {
        return comonotone.exists()
                ? risks.stream()
                        .mapToDouble(risk -> risk.lowerEndRoundingMass(comonotone.logit()))
                        .sum()
                : 0;
    }

    private static double massOverflowing(List<OrientedMarginal> risks) {
        return risks.stream()
                .mapToDouble(risk -> risk.massOutside(-FARTHEST, FARTHEST))
                .sum();
    }

    private static double massUnderflowing(List<OrientedMarginal> risks) {
        return risks.stream().mapToDouble(OrientedMarginal::massUnderflowing).sum();
    }
}
