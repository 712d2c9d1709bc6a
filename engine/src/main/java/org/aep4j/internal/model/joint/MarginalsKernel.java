package org.aep4j.internal.model.joint;

import java.util.List;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A copula's kernel applied to the cdfs of the marginals, or in survival form to their complements. */
record MarginalsKernel(List<AxisCdf> axes, CopulaKernel copula, boolean survivalForm, boolean hasAbsoluteRounding)
        implements JointKernel {
    /** Replaces coordinates with folded marginal probabilities. */
    interface AxisCdf {
        void cdf(TileMath math, double[] coordinates, int count);
    }

    @Override
    public int dimension() {
        return axes.size();
    }

    @Override
    public void terms(TileMath math, int axis, double[] coordinates, int count) {
        axes.get(axis).cdf(math, coordinates, count);
        if (survivalForm) {
            math.scale(-1, coordinates, count);
        }
        copula.terms(math, coordinates, count);
    }

    @Override
    public void combine(TileMath math, double[] table, int[] rows, int lanes, double[] out) {
        copula.combine(math, table, rows, axes.size(), lanes, out);
    }

    @Override
    public int orientation() {
        return survivalForm && axes.size() % 2 == 1 ? -1 : 1;
    }
}
