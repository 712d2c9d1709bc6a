package org.aep4j.internal.model.copula;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.Frailties;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.OddsRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/** g(u) = −log(1 − (1 − u)^θ) and ψ(s) = 1 − (1 − exp(−s))^(1/θ). */
public final class Joe extends ArchimedeanFamily {
    private static final double STRONG = 8;
    private static final int TAU_TERMS = 2000;

    public Joe() {
        super("joe", Require.LARGEST);
    }

    @Override
    Generator generator(double theta) {
        return theta == 1 ? new Independence() : new Power(theta);
    }

    @Override
    double lowestTheta(int dimension) {
        return 1;
    }

    /** τ = 1 − a·Σ_{k≥0} 1/((k + 2)(k + 1 + a)) with a = 2/θ. The midpoint rule, corrected once, sums the tail. */
    @Override
    public double tau(double theta) {
        if (theta == 1) {
            return 0;
        }
        double a = 2 / theta;
        double z = TAU_TERMS + 1 + a / 2;
        double sum = 1 / z + ((1 - a) * (1 - a) - 1) / (12 * z * z * z);
        for (int k = TAU_TERMS - 1; k >= 0; k--) {
            sum += 1 / ((k + 2) * (k + 1 + a));
        }
        return 1 - a * sum;
    }

    @Override
    RosenblattTransform rosenblatt(double theta, int dimension) {
        TileFunction forward = (math, u, count) -> {
            math.logComplement(u, count);
            math.scale(-theta, u, count);
            math.logExpm1(u, count);
            math.scale(-1, u, count);
        };
        TileFunction backward = (math, x, count) -> {
            math.scale(-1, x, count);
            math.logOnePlusExp(x, count);
            math.foldedOneMinusExp(-1 / theta, x, count);
        };
        return new OddsRosenblatt(
                new OddsRosenblatt.Family(1 / theta, Double.NEGATIVE_INFINITY, 0, forward, backward),
                dimension,
                theta > STRONG);
    }

    @Override
    Frailty frailty(double theta) {
        return Frailties.sibuya(1 / theta);
    }

    @Override
    double theta(double tau) {
        // 1 − τ is at most 2/θ.
        return solveForTheta(tau, 1, 4 / (1 - tau));
    }

    private record Power(double theta) implements Generator.Steep {
        @Override
        public void apply(TileMath math, double[] u, int count) {
            math.logComplement(u, count);
            math.logOneMinusExp(theta, u, count);
            math.scale(-1, u, count);
        }

        @Override
        public void invert(TileMath math, double[] sum, int count) {
            math.logOneMinusExp(-1, sum, count);
            math.foldedOneMinusExp(1 / theta, sum, count);
        }

        @Override
        public void applyLog(TileMath math, double[] u, int count) {
            math.logComplement(u, count);
            math.scale(theta, u, count);
            LogTails.logNegativeLogOneMinusExp(math, u, count);
        }

        @Override
        public void invertLog(TileMath math, double[] logSum, int count) {
            LogTails.logOneMinusExpNegativeExp(math, logSum, count);
            math.foldedOneMinusExp(1 / theta, logSum, count);
        }
    }
}
