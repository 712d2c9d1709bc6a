package org.aep4j.internal.model.copula.frank;

import org.aep4j.internal.model.copula.archimedean.OddsForm;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Frank's generator in odds form: κ = 1 − exp(−θ). For θ below 0, exp(g) − 1 is exp(|θ|) times that of |θ|. */
final class FrankOdds implements OddsForm {
    private final double theta;
    private final PositiveFrankGenerator positive;

    FrankOdds(double theta) {
        this.theta = theta;
        this.positive = new PositiveFrankGenerator(Math.abs(theta));
    }

    @Override
    public double alpha() {
        return 0;
    }

    @Override
    public double initialState() {
        return -theta;
    }

    @Override
    public int degree() {
        return 0;
    }

    @Override
    public void logExcess(TileMath math, double[] u, int count) {
        positive.logExcess(math, u, count);
        if (theta < 0) {
            math.affine(1, -theta, u, count);
        }
    }

    @Override
    public void invertLogExcess(TileMath math, double[] x, int count) {
        if (theta < 0) {
            math.affine(1, theta, x, count);
        }
        positive.invertLogExcess(math, x, count);
    }
}
