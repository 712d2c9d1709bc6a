package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * An Archimedean copula's frailty V as its latent variable, with P[U ≤ u | V] = exp(−V·g(u)). The one component is log
 * V, which stays in range under any dependence.
 */
record FrailtyVariable(FrailtyRosenblatt transform) implements LatentVariable {
    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public int uniforms() {
        return transform.frailty().uniforms();
    }

    @Override
    public boolean isDiscrete() {
        return transform.frailty().isDiscrete();
    }

    @Override
    public void fromUniforms(TileMath math, double[][] uniforms, double[][] values, int count) {
        transform.frailty().logFromUniforms(math, uniforms, values[0], count);
    }

    @Override
    public void conditionalCdf(TileMath math, int risk, double[][] values, double[] u, int count) {
        double[] state = math.borrowCopy(values[0], count);
        transform.toState(math, state, count);
        transform.cdf(math, risk, new double[][] {state}, u, count);
        math.release(state);
    }
}
