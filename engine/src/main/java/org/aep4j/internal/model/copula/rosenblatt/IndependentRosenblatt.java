package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Each coordinate is uniform, whatever came before. */
public record IndependentRosenblatt() implements RosenblattTransform {
    @Override
    public int columns() {
        return 0;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {}

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {}
}
