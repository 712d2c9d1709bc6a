package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.List;
import org.aep4j.internal.model.marginal.ComponentScales;

/**
 * What doubles cannot tell about a threshold.
 *
 * @param tie how far rounding may move the aggregate near the threshold
 * @param snap how far above the threshold an atom still counts as on it, as 0.1 + 0.2 does at 0.3
 * @param lostMass the mass of values that doubles do not hold, or for which the aggregate cancels to noise
 */
public record ThresholdRounding(double tie, double snap, double lostMass) {
    private static final int TIE_ULPS = 8;
    private static final double DEEPEST_LOGIT = 60;
    /** Rounding of up to this many ties is found by moving the threshold. */
    private static final double ORDINARY = 1000;

    static ThresholdRounding ofSum(
            PointEvaluator probe, List<OrientedMarginal> risks, ComonotoneCrossing diagonal, double threshold) {
        double size = diagonal.isMet()
                ? Math.min(
                        probe.setLogit(risks, diagonal.inside).size(),
                        probe.setLogit(risks, diagonal.outside).size())
                : 0;
        // Large values can cancel only if they have both signs.
        boolean cancels = risks.stream().anyMatch(risk -> risk.lowerEnd() == Double.NEGATIVE_INFINITY);
        if (cancels) {
            size = Math.max(
                    size,
                    Math.max(
                            probe.setLogit(risks, -ComponentScales.QUARTILE_LOGIT)
                                    .size(),
                            probe.setLogit(risks, ComponentScales.QUARTILE_LOGIT)
                                    .size()));
        }
        double ulp = threshold == 0 && size < 1e-270 ? 0 : Math.ulp(Math.max(size, Math.abs(threshold)));
        double lost = (cancels && risks.size() > 1) || Math.abs(threshold) > FARTHEST * 1e-20 ? massTooFar(risks) : 0;
        boolean tiny = threshold > 0 && threshold < 1e-270;
        return new ThresholdRounding(
                (TIE_ULPS + risks.size()) * ulp,
                (1 + risks.size()) * ulp,
                lost + (tiny ? massUnderflowing(risks) : 0) + massBlurredByLowerEnds(risks, diagonal));
    }

    static ThresholdRounding ofExpression(
            PointEvaluator probe, List<OrientedMarginal> risks, ComonotoneCrossing diagonal, double threshold) {
        double tie = TIE_ULPS * Math.ulp(threshold);
        if (diagonal.isMet()) {
            tie += Math.max(
                    width(probe.setLogit(risks, diagonal.inside), threshold),
                    width(probe.setLogit(risks, diagonal.outside), threshold));
        }
        double spread = diagonal.spread();
        double lost = massTooFar(risks) + massUnderflowing(risks) + massBlurredByLowerEnds(risks, diagonal);
        for (OrientedMarginal risk : risks) {
            probe.setLogit(risks, diagonal.isMet() ? diagonal.logit() : 0);
            lost += massCancelled(probe, risk, threshold, tie, spread > tie ? spread : Math.abs(threshold) + tie);
        }
        return new ThresholdRounding(tie, tie / 4, lost);
    }

    /** For a function that is not monotone, only its last bits are in doubt. */
    static ThresholdRounding ofAny(List<OrientedMarginal> risks, double threshold) {
        double tie = TIE_ULPS * Math.ulp(threshold);
        return new ThresholdRounding(tie, tie / 2, massTooFar(risks) + massUnderflowing(risks));
    }

    /** The width of the enclosure. One that lies far from the threshold, as after a jump, counts by its share of it. */
    private static double width(PointEvaluator probe, double threshold) {
        double[] range = probe.enclosure();
        double width = range[1] == range[0] ? 0 : range[1] - range[0];
        double distance = Math.min(Math.abs(range[0] - threshold), Math.abs(range[1] - threshold));
        return distance > ORDINARY * width || Double.isInfinite(distance) ? 0 : width;
    }

    /** As in x − max(x − 10, 0), where a large x leaves no digit of the result. */
    private static double massCancelled(
            PointEvaluator probe, OrientedMarginal risk, double threshold, double tie, double spread) {
        double lost = 0;
        for (int side = -1; side <= 1; side += 2) {
            for (double logit = 4; logit <= DEEPEST_LOGIT; logit *= 1.3) {
                double[] range = probe.setLogit(risk, side * 1.3 * logit).enclosure();
                double width = range[1] - range[0];
                if (width > ORDINARY * tie && range[0] <= threshold + spread && range[1] >= threshold - spread) {
                    lost = Math.max(lost, StrictMath.exp(-logit) * Math.min(width / spread, 1));
                }
            }
        }
        return lost;
    }

    private static double massBlurredByLowerEnds(List<OrientedMarginal> risks, ComonotoneCrossing diagonal) {
        return diagonal.isMet()
                ? risks.stream()
                        .mapToDouble(risk -> risk.massBlurredByLowerEnd(diagonal.logit()))
                        .sum()
                : 0;
    }

    private static double massTooFar(List<OrientedMarginal> risks) {
        return risks.stream()
                .mapToDouble(risk -> risk.massOutside(-FARTHEST, FARTHEST))
                .sum();
    }

    private static double massUnderflowing(List<OrientedMarginal> risks) {
        return risks.stream().mapToDouble(OrientedMarginal::massUnderflowing).sum();
    }
}
