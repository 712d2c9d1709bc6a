package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.kernel.TileMath;

/** The latent variable of independent coordinates: it has no components, and so one value. */
public record ConstantLatentVariable() implements LatentVariable {
    @Override
    public int dimension() {
        return 0;
    }

    @Override
    public int uniforms() {
        return 0;
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public void fromUniforms(TileMath math, double[][] uniforms, double[][] values, int count) {}

    @Override
    public void conditionalCdf(TileMath math, int risk, double[][] values, double[] u, int count) {}
}
