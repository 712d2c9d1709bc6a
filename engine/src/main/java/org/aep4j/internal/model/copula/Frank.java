package org.aep4j.internal.model.copula;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.Frailties;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.OddsRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;

/** g(u) = −log((exp(−θu) − 1)/(exp(−θ) − 1)). The two signs of θ need different forms to stay accurate. */
public final class Frank extends ArchimedeanFamily {
    /** B_2k / (2k)!, from k = 1. */
    private static final double[] BERNOULLI = {
        1.0 / 12,
        -1.0 / 720,
        1.0 / 30240,
        -1.0 / 1209600,
        1.0 / 47900160,
        -691.0 / 1307674368000.0,
        1.0 / 74724249600.0,
        -3617.0 / 1.067062284288e16,
        43867.0 / 5.109094217170944e18,
        -174611.0 / 8.028576626982912e20
    };

    private static final double STRONG = 15;
    private static final int DEBYE_TERMS = 40;

    public Frank() {
        super("frank", Require.LARGEST);
    }

    @Override
    Generator generator(double theta) {
        if (Math.abs(theta) < NEGLIGIBLE_THETA) {
            return new Independence();
        }
        return theta > 0 ? new PositiveFrank(theta) : new NegativeFrank(-theta);
    }

    /** The d-th derivative of ψ has the sign of the Eulerian polynomial A_(d−1) at (1 − exp(−θ))·exp(−s). */
    @Override
    double lowestTheta(int dimension) {
        return dimension == 2 ? -Require.LARGEST : -StrictMath.log1p(-EulerianPolynomial.largestRoot(dimension - 1));
    }

    /** τ = 1 − 4/θ + (4/θ²)·∫ t/(exp(t) − 1) dt from 0 to θ, which is odd in θ. */
    @Override
    public double tau(double theta) {
        double size = Math.abs(theta);
        if (size <= 1) {
            double sum = 0;
            for (int k = BERNOULLI.length; k >= 1; k--) {
                sum = sum * theta * theta + BERNOULLI[k - 1] / (2 * k + 1);
            }
            return 4 * theta * sum;
        }
        double tail = 0;
        for (int k = DEBYE_TERMS; k >= 1; k--) {
            tail += StrictMath.exp(-k * size) * (size + 1.0 / k) / k;
        }
        double integral = Math.PI * Math.PI / 6 - tail;
        return Math.copySign(1 - 4 / size * (1 - integral / size), theta);
    }

    @Override
    RosenblattTransform rosenblatt(double theta, int dimension) {
        // For −θ, exp(g) − 1 is exp(θ) times as large.
        PositiveFrank positive = new PositiveFrank(Math.abs(theta));
        OddsRosenblatt.Family family = theta > 0
                ? new OddsRosenblatt.Family(0, -theta, 0, positive::logExcess, positive::invertLogExcess)
                : new OddsRosenblatt.Family(
                        0,
                        -theta,
                        0,
                        (math, u, count) -> {
                            positive.logExcess(math, u, count);
                            math.affine(1, -theta, u, count);
                        },
                        (math, x, count) -> {
                            math.affine(1, theta, x, count);
                            positive.invertLogExcess(math, x, count);
                        });
        return new OddsRosenblatt(family, dimension, Math.abs(theta) > STRONG);
    }

    @Override
    Frailty frailty(double theta) {
        // Kemp's form of the logarithmic series: P[V > n] = (1 − exp(−θ·U))^n.
        return Frailties.mixedGeometric((math, u, count) -> {
            math.unfold(u, count);
            math.scale(-theta, u, count);
            LogTails.logNegativeLogOneMinusExp(math, u, count);
        });
    }

    @Override
    double theta(double tau) {
        // τ lies between 1 − 4/θ and θ/9.
        double size = Math.abs(tau);
        return size == 0 ? 0 : Math.copySign(solveForTheta(size, 8 * size, 10 * size / (1 - size)), tau);
    }
}
