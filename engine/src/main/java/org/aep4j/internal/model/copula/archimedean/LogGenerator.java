package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A generator that also works with log g, for parameters at which g leaves the range of a double. */
public interface LogGenerator extends Generator {
    /** From a {@link FoldedProbability folded} probability to log g. */
    void applyLog(TileMath math, double[] u, int count);

    /** From log s to the {@link FoldedProbability folded} probability ψ(s). */
    void invertLog(TileMath math, double[] logSum, int count);
}
