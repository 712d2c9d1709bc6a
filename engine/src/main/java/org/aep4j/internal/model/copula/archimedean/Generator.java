package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The generator g of an Archimedean copula C(u) = ψ(Σ g(u_k)), and its inverse ψ. Both work in place. */
public interface Generator {
    /** From a {@link FoldedProbability folded} probability to g. */
    void apply(TileMath math, double[] u, int count);

    /** From a sum of values of g to a {@link FoldedProbability folded} probability. */
    void invert(TileMath math, double[] sum, int count);

    /** See {@link CopulaKernel#hasAbsoluteRounding}. */
    default boolean hasAbsoluteRounding() {
        return false;
    }
}
