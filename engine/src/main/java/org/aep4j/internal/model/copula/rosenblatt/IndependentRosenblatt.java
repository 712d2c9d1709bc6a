package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** The Rosenblatt transform of independent coordinates: the identity. */
public record IndependentRosenblatt() implements RosenblattTransform {
    @Override
    public int stateSize() {
        return 0;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {}

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {}
}
