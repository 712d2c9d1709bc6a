package org.aep4j.internal.method.conditional;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The order of conditioning for a monotone aggregate. A risk's <em>effect</em> is the change of the aggregate as that
 * risk alone moves from the quantile at logit(u) − 1 to that at logit(u) + 1, for the u of the
 * {@link ComonotoneCrossing}. The risk with the greatest effect goes last: its cdf takes the place of an integral, and
 * the wider it is, the smoother that leaves the integrand.
 */
final class ConditioningOrder {
    /**
     * A risk that shares no kink goes last instead, if it has this share of the greatest effect. Chosen; it decides the
     * cost.
     */
    private static final double LEAST_EFFECT_SHARE = 0.1;

    private ConditioningOrder() {}

    /**
     * The risks by position.
     *
     * @param descending whether the effects before the last risk fall and not rise, which gives the important risks the
     *     first coordinates of a Sobol point
     */
    static List<OrientedMarginal> byEffect(
            PointEvaluator point,
            List<OrientedMarginal> risks,
            ComonotoneCrossing comonotone,
            Kinks kinks,
            boolean descending) {
        double[] effects = effects(point, risks, comonotone.exists() ? comonotone.logit() : 0);
        List<OrientedMarginal> sorted = new ArrayList<>(risks);
        sorted.sort(Comparator.comparingDouble(risk -> effects[risk.index]));
        OrientedMarginal widest = sorted.get(sorted.size() - 1);
        OrientedMarginal last = sorted.stream()
                .filter(risk ->
                        !kinks.isShared(risk) && effects[risk.index] >= LEAST_EFFECT_SHARE * effects[widest.index])
                .reduce((narrower, wider) -> wider)
                .orElse(widest);
        sorted.remove(last);
        if (descending) {
            sorted.sort(Comparator.comparingDouble(risk -> -effects[risk.index]));
        }
        sorted.add(last);
        return sorted;
    }

    /** The effects, by the risks' indexes in the model. */
    private static double[] effects(PointEvaluator point, List<OrientedMarginal> risks, double logit) {
        double[] effects =
                new double[risks.stream().mapToInt(risk -> risk.index + 1).max().orElse(0)];
        point.setQuantile(risks, logit);
        for (OrientedMarginal risk : risks) {
            double effect = point.setQuantile(risk, logit + 1).value()
                    - point.setQuantile(risk, logit - 1).value();
            effects[risk.index] = Double.isNaN(effect) ? 0 : effect;
            point.setQuantile(risk, logit);
        }
        return effects;
    }
}
