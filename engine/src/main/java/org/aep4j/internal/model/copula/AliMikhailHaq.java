package org.aep4j.internal.model.copula;

import org.aep4j.internal.model.copula.rosenblatt.Frailties;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.OddsRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/** g(u) = log(1 + (1 − θ)(1 − u)/u) and ψ(s) = 1/(1 + (exp(s) − 1)/(1 − θ)). */
public final class AliMikhailHaq extends ArchimedeanFamily {
    private static final int TAU_TERMS = 60;

    public AliMikhailHaq() {
        super("amh", 1);
    }

    @Override
    Generator generator(double theta) {
        // At θ = 1 this g vanishes, and the copula is Clayton's with θ = 1.
        return theta == 1 ? new Clayton().generator(1) : new ScaledOdds(1 - theta);
    }

    /** The d-th derivative of ψ has the sign of the Eulerian polynomial A_d at θ·exp(−s). */
    @Override
    double lowestTheta(int dimension) {
        return EulerianPolynomial.largestRoot(dimension);
    }

    @Override
    public double tau(double theta) {
        if (Math.abs(theta) > 0.5) {
            double logTerm = theta == 1 ? 0 : (1 - theta) * (1 - theta) * StrictMath.log1p(-theta);
            return (3 * theta * theta - 2 * (theta + logTerm)) / (3 * theta * theta);
        }
        // The closed form cancels near 0.
        double sum = 0;
        for (int k = TAU_TERMS; k >= 1; k--) {
            sum = theta * (sum + 1.0 / (k * (k + 1) * (k + 2)));
        }
        return 4 * sum / 3;
    }

    @Override
    RosenblattTransform rosenblatt(double theta, int dimension) {
        if (theta == 1) {
            return new Clayton().rosenblatt(1, dimension);
        }
        double start = StrictMath.log1p(-theta);
        TileFunction forward = (math, u, count) -> {
            math.logProbability(u, count);
            math.scale(-1, u, count);
            math.logExpm1(u, count);
            math.affine(1, start, u, count);
        };
        TileFunction backward = (math, x, count) -> {
            math.affine(1, -start, x, count);
            math.logOnePlusExp(x, count);
            math.foldedExp(-1, x, count);
        };
        return new OddsRosenblatt(new OddsRosenblatt.Family(0, start, 1, forward, backward), dimension, false);
    }

    @Override
    Frailty frailty(double theta) {
        return theta == 1 ? new Clayton().frailty(1) : Frailties.geometric(theta);
    }

    @Override
    double theta(double tau) {
        return solveForTheta(tau, -1, 1);
    }

    private record ScaledOdds(double factor) implements Generator {
        @Override
        public void apply(TileMath math, double[] u, int count) {
            math.logProbability(u, count);
            math.expm1(-1, u, count);
            math.log1p(factor, u, count);
        }

        @Override
        public void invert(TileMath math, double[] sum, int count) {
            math.expm1(1, sum, count);
            math.log1p(1 / factor, sum, count);
            math.foldedExp(-1, sum, count);
        }
    }
}
