package org.aep4j.internal.model.copula.amh;

import org.aep4j.internal.model.copula.archimedean.OddsForm;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Ali-Mikhail-Haq's generator in odds form: κ = θ, and exp(g) − 1 = (1 − θ)(1/u − 1). */
final class AmhOdds implements OddsForm {
    private final double logOneMinusTheta;

    AmhOdds(double theta) {
        this.logOneMinusTheta = StrictMath.log1p(-theta);
    }

    @Override
    public double alpha() {
        return 0;
    }

    @Override
    public double initialState() {
        return logOneMinusTheta;
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public void logExcess(TileMath math, double[] u, int count) {
        math.logProbability(u, count);
        math.scale(-1, u, count);
        math.logExpm1(u, count);
        math.affine(1, logOneMinusTheta, u, count);
    }

    @Override
    public void invertLogExcess(TileMath math, double[] x, int count) {
        math.affine(1, -logOneMinusTheta, x, count);
        math.logOnePlusExp(x, count);
        math.foldedExp(-1, x, count);
    }
}
