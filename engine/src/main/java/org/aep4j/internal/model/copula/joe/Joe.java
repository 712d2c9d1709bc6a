package org.aep4j.internal.model.copula.joe;

import java.util.Optional;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.archimedean.ArchimedeanFamily;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.Generator;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.copula.archimedean.IteratedLogs;
import org.aep4j.internal.model.copula.archimedean.LogGenerator;
import org.aep4j.internal.model.copula.archimedean.OddsRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Joe's family: g(u) = −log(1 − (1 − u)^θ) and ψ(s) = 1 − (1 − exp(−s))^(1/θ). */
public final class Joe extends ArchimedeanFamily {
    /**
     * The θ above which the first coordinate counts as nearly determining the later ones; Kendall's τ is 0.78 there.
     * Chosen, not fitted. See {@link RosenblattTransform#nearlyDeterminesLater} for its effect on the stated error.
     */
    private static final double STRONG_THETA = 8;
    /** The terms of τ's series that are added one by one. The rest is then right to about 2000^−5, below a rounding. */
    private static final int TAU_TERMS = 2000;

    public Joe() {
        super("joe", Require.LARGEST);
    }

    @Override
    public Generator generator(double theta) {
        return theta == 1 ? new Independence() : new JoeGenerator(theta);
    }

    /** Only the upper tails are dependent. */
    @Override
    public double tailCoupling(double theta, boolean givenUpper, boolean otherUpper) {
        return givenUpper && otherUpper ? 1 : 0;
    }

    @Override
    public double lowestTheta(int dimension) {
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
    public RosenblattTransform rosenblatt(double theta, int dimension) {
        return new OddsRosenblatt(new JoeOdds(theta), dimension, theta > STRONG_THETA);
    }

    @Override
    public Optional<Frailty> frailty(double theta) {
        return Optional.of(new SibuyaFrailty(theta));
    }

    @Override
    public double theta(double tau) {
        // 1 − τ is at most 2/θ.
        return solveForTheta(tau, 1, 4 / (1 - tau));
    }

    private record JoeGenerator(double theta) implements LogGenerator {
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
            IteratedLogs.logNegativeLogOneMinusExp(math, u, count);
        }

        @Override
        public void invertLog(TileMath math, double[] logSum, int count) {
            IteratedLogs.logOneMinusExpNegativeExp(math, logSum, count);
            math.foldedOneMinusExp(1 / theta, logSum, count);
        }
    }
}
