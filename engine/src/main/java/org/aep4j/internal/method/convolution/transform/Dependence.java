package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * How a variable depends on the latent one.
 *
 * @param negated whether it falls as the copula's coordinate rises
 */
record Dependence(ConditionalLaw law, int risk, boolean negated) {
    /** Replaces the variable's folded cdfs with the coordinate's scores. */
    void toScores(TileMath math, double[] u, int count) {
        math.scale(sign(), u, count);
        law.toScores(math, risk, u, count);
    }

    /** The factor that turns differences of the coordinate's conditional cdf into the variable's. */
    double sign() {
        return negated ? -1 : 1;
    }
}
