package org.aep4j.internal.model.copula;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.ClaytonRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.Frailties;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.MildClaytonRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.NegativeClaytonRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/** g(u) = u^−θ − 1 and ψ(s) = (1 + s)^(−1/θ). For θ below 0, g is negative and ψ is 0 from s = −1 down. */
public final class Clayton extends ArchimedeanFamily {
    public Clayton() {
        super("clayton", Require.LARGEST);
    }

    @Override
    Generator generator(double theta) {
        if (Math.abs(theta) < NEGLIGIBLE_THETA) {
            return new Independence();
        }
        return theta > 0 ? new Positive(theta) : new Power(theta);
    }

    @Override
    double lowestTheta(int dimension) {
        return -1.0 / (dimension - 1);
    }

    @Override
    public double tau(double theta) {
        return theta / (theta + 2);
    }

    @Override
    RosenblattTransform rosenblatt(double theta, int dimension) {
        if (theta < 0) {
            return new NegativeClaytonRosenblatt(-theta, dimension);
        }
        return theta <= MildClaytonRosenblatt.HIGHEST_THETA
                ? new MildClaytonRosenblatt(theta)
                : new ClaytonRosenblatt(theta);
    }

    @Override
    ConditionalQuantiles quantiles(double theta) {
        return theta > 0 ? ConditionalQuantiles.SHORT_FORMULA : ConditionalQuantiles.FORMULA;
    }

    @Override
    Frailty frailty(double theta) {
        return Frailties.gamma(1 / theta);
    }

    @Override
    double theta(double tau) {
        return 2 * tau / (1 - tau);
    }

    private static class Power implements Generator {
        final double theta;

        Power(double theta) {
            this.theta = theta;
        }

        @Override
        public final void apply(TileMath math, double[] u, int count) {
            math.logProbability(u, count);
            math.expm1(-theta, u, count);
        }

        @Override
        public final void invert(TileMath math, double[] sum, int count) {
            math.log1p(1, sum, count);
            math.foldedExp(-1 / theta, sum, count);
        }

        @Override
        public final boolean hasAbsoluteRounding() {
            // 1 + s cancels near the edge of the support.
            return theta < 0;
        }
    }

    private static final class Positive extends Power implements Generator.Steep {
        Positive(double theta) {
            super(theta);
        }

        @Override
        public void applyLog(TileMath math, double[] u, int count) {
            math.logProbability(u, count);
            math.scale(-theta, u, count);
            math.logExpm1(u, count);
        }

        @Override
        public void invertLog(TileMath math, double[] logSum, int count) {
            math.logOnePlusExp(logSum, count);
            math.foldedExp(-1 / theta, logSum, count);
        }
    }
}
