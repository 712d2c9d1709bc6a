package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A random vector W given which a copula's coordinates are independent: C(u) = E[Π P[U_k ≤ u_k | W]]. W is a function
 * of independent uniforms, so the expectation is an integral over a unit cube.
 *
 * <p>A tile of values of W is an array by component and then by lane. Uniforms and probabilities are {@link
 * FoldedProbability folded}. A lane's results depend on that lane alone. Safe to share between threads.
 */
public interface LatentVariable {
    /** The number of components of W. It is 0 if the coordinates are independent already. */
    int dimension();

    /** The number of uniforms that one value is made from, which is at least the dimension. */
    int uniforms();

    /** Whether W has countably many values, so that {@link #fromUniforms} is a step function. */
    boolean isDiscrete();

    /** Sets the values from uniforms strictly between 0 and 1, which it may overwrite. */
    void fromUniforms(TileMath math, double[][] uniforms, double[][] values, int count);

    /** Replaces each u with P[U_risk ≤ u | W], at its lane's value of W. The values are only read. */
    void conditionalCdf(TileMath math, int risk, double[][] values, double[] u, int count);
}
