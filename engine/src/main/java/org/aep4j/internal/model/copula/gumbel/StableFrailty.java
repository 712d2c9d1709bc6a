package org.aep4j.internal.model.copula.gumbel;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Gumbel's frailty: the positive stable law with Laplace transform exp(−s^α), where α = 1/θ. It has Kanter's (1975)
 * form V = sin(αφ)/sin(φ)^(1/α)·(sin((1 − α)φ)/E)^((1 − α)/α). The first uniform gives the standard exponential E, and
 * the second the angle φ in (0, π).
 */
final class StableFrailty implements Frailty {
    /** A floor on an angle over π, which keeps log sin finite. */
    private static final double LEAST_ANGLE = 1e-300;

    private final double alpha;
    private final StableQuantile quantile;

    StableFrailty(double theta) {
        this.alpha = 1 / theta;
        this.quantile = new StableQuantile(theta);
    }

    @Override
    public int uniforms() {
        return 2;
    }

    @Override
    public LatentComponent lawOfLog() {
        return new LatentComponent.Continuous(quantile);
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        double power = (1 - alpha) / alpha;
        System.arraycopy(uniforms[0], 0, out, 0, count);
        ExponentialVariates.logQuantile(math, out, count);
        math.scale(-power, out, count);
        addLogSine(math, 1, alpha, uniforms[1], out, count);
        addLogSine(math, -1 / alpha, 1, uniforms[1], out, count);
        addLogSine(math, power, 1 - alpha, uniforms[1], out, count);
    }

    /** Adds factor·log sin(π·multiple·u). The angle is measured from the nearer of 0 and π, which keeps its digits. */
    private static void addLogSine(TileMath math, double factor, double multiple, double[] u, double[] out, int count) {
        double[] sine = math.borrow();
        for (int i = 0; i < count; i++) {
            double fromZero = multiple * FoldedProbability.probability(u[i]);
            double fromPi = 1 - multiple + multiple * FoldedProbability.complement(u[i]);
            sine[i] = StrictMath.sin(Math.PI * Math.max(Math.min(fromZero, fromPi), LEAST_ANGLE));
        }
        math.log(1, sine, count);
        math.addScaled(factor, sine, out, count);
        math.release(sine);
    }
}
