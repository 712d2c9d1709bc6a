package org.aep4j.internal.model.joint;

import org.aep4j.internal.model.marginal.CdfInverter;

/** The marginal quantiles of any joint distribution, including a user's, which has only a cdf. */
public final class Quantiles {
    private Quantiles() {}

    /** For each folded probability, the least value at which the risk's cdf reaches it: {@link CdfInverter#bisect}. */
    public static double[] of(JointDistribution joint, int risk, double[] probabilities) {
        return CdfInverter.bisect(
                (math, x, count) -> joint.marginalCdf(math, risk, x, count),
                joint.lowerEnd(risk),
                joint.upperEnd(risk),
                probabilities);
    }
}
