package org.aep4j.internal.model.copula.clayton;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.marginal.LogGammaQuantile;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Clayton's frailty: gamma with shape 1/θ and scale 1, by inversion. */
final class GammaFrailty implements Frailty {
    private final LogGammaQuantile logQuantile;

    GammaFrailty(double shape) {
        this.logQuantile = new LogGammaQuantile(shape);
    }

    @Override
    public int uniforms() {
        return 1;
    }

    @Override
    public LatentComponent lawOfLog() {
        return LatentComponent.Continuous.withQuantile(logQuantile);
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        System.arraycopy(uniforms[0], 0, out, 0, count);
        logQuantile.apply(math, out, count);
    }
}
