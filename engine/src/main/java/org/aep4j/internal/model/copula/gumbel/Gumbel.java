package org.aep4j.internal.model.copula.gumbel;

import java.util.Optional;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.archimedean.ArchimedeanFamily;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.Generator;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.copula.archimedean.LogGenerator;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Gumbel's family: g(u) = (−log u)^θ and ψ(s) = exp(−s^(1/θ)). */
public final class Gumbel extends ArchimedeanFamily {
    public Gumbel() {
        super("gumbel", Require.LARGEST);
    }

    @Override
    public Generator generator(double theta) {
        return theta == 1 ? new Independence() : new GumbelGenerator(theta);
    }

    /** The upper tails are dependent. A lower one draws the others more slowly than any power. */
    @Override
    public double tailCoupling(double theta, boolean givenUpper, boolean otherUpper) {
        return givenUpper != otherUpper ? 0 : givenUpper ? 1 : Double.MIN_NORMAL;
    }

    @Override
    public double lowestTheta(int dimension) {
        return 1;
    }

    @Override
    public double tau(double theta) {
        return (theta - 1) / theta;
    }

    @Override
    public RosenblattTransform rosenblatt(double theta, int dimension) {
        return new GumbelRosenblatt(theta, dimension);
    }

    @Override
    public Optional<Frailty> frailty(double theta) {
        return Optional.of(new StableFrailty(theta));
    }

    @Override
    public double theta(double tau) {
        return 1 / (1 - tau);
    }

    private record GumbelGenerator(double theta) implements LogGenerator {
        @Override
        public void apply(TileMath math, double[] u, int count) {
            math.logProbability(u, count);
            math.log(-1, u, count);
            math.exp(theta, u, count);
        }

        @Override
        public void invert(TileMath math, double[] sum, int count) {
            math.log(1, sum, count);
            invertLog(math, sum, count);
        }

        @Override
        public void applyLog(TileMath math, double[] u, int count) {
            math.logProbability(u, count);
            math.log(-1, u, count);
            math.scale(theta, u, count);
        }

        @Override
        public void invertLog(TileMath math, double[] logSum, int count) {
            math.exp(1 / theta, logSum, count);
            math.foldedExp(-1, logSum, count);
        }
    }
}
