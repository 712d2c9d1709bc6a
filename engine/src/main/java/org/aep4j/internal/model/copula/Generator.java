package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The generator g of an Archimedean copula C(u) = ψ(Σ g(u_k)), and its inverse ψ. Both work in place. */
public interface Generator {
    /** From a {@link FoldedProbability} probability to g. */
    void apply(TileMath math, double[] u, int count);

    /** From a sum of values of g to a {@link FoldedProbability} probability. */
    void invert(TileMath math, double[] sum, int count);

    /** See {@link CopulaKernel#hasAbsoluteRounding}. */
    default boolean hasAbsoluteRounding() {
        return false;
    }

    /** A generator that strong dependence takes beyond the range of a double, and that has logarithmic forms for it. */
    interface Steep extends Generator {
        /** From a {@link FoldedProbability} probability to log g. */
        void applyLog(TileMath math, double[] u, int count);

        /** From the logarithm of a sum of values of g to a {@link FoldedProbability} probability. */
        void invertLog(TileMath math, double[] logSum, int count);
    }
}
