package org.aep4j.internal.model.copula.amh;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.WholeNumbers;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Ali-Mikhail-Haq's frailty: geometric on 1, 2, … with P[V > n] = θ^n, by inversion. */
final class GeometricFrailty implements Frailty, LatentComponent.LogWholeNumber {
    private final double theta;
    private final double logRate;

    GeometricFrailty(double theta) {
        this.theta = theta;
        this.logRate = StrictMath.log(-StrictMath.log(theta));
    }

    @Override
    public int uniforms() {
        return 1;
    }

    @Override
    public LatentComponent lawOfLog() {
        return this;
    }

    @Override
    public double logMass(double logN) {
        return StrictMath.log1p(-theta) + StrictMath.expm1(logN) * StrictMath.log(theta);
    }

    @Override
    public double logTailBound(double logN) {
        return -StrictMath.exp(logN + logRate);
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        System.arraycopy(uniforms[0], 0, out, 0, count);
        ExponentialVariates.logQuantile(math, out, count);
        math.affine(1, -logRate, out, count);
        WholeNumbers.logNextAbove(math, out, count);
    }
}
