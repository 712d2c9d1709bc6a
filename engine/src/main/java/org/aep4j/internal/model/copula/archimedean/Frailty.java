package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The positive random variable V whose Laplace transform is an inverse generator: ψ(s) = E[exp(−s·V)]. Given V, the
 * copula's coordinates are independent. Safe to share between threads.
 */
public interface Frailty {
    /** The number of independent uniforms that one value is made from. */
    int uniforms();

    /** The law of log V, for rules that integrate over it. */
    LatentComponent lawOfLog();

    /** Sets {@code out} to log V, from folded uniforms, by uniform and then by lane, which it may overwrite. */
    void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count);
}
