package org.aep4j.internal.model.copula.frank;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.IteratedLogs;
import org.aep4j.internal.model.copula.archimedean.WholeNumbers;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Frank's frailty: the logarithmic series law, P[V = n] = (1 − exp(−θ))^n/(nθ). In Kemp's (1981) form it is geometric
 * given the first uniform U, with P[V > n | U] = (1 − exp(−θU))^n. The second uniform inverts that.
 *
 * @param logRate the logarithm of −log(1 − exp(−θ))
 */
record LogSeriesFrailty(double theta, double logRate) implements Frailty, LatentComponent.LogWholeNumber {
    LogSeriesFrailty(double theta) {
        this(theta, new PositiveFrankGenerator(theta).logShift());
    }

    @Override
    public int uniforms() {
        return 2;
    }

    @Override
    public LatentComponent lawOfLog() {
        return this;
    }

    @Override
    public double logMass(double logN) {
        return -StrictMath.exp(logN + logRate) - logN - StrictMath.log(theta);
    }

    /** The tail is below E₁(x)/θ for x = rate·n, and E₁(x) < exp(−x)·min(1 + max(−log x, 0), 1/x). */
    @Override
    public double logTailBound(double logN) {
        double logX = logN + logRate;
        return -StrictMath.exp(logX) + StrictMath.log(Math.min(1 + Math.max(-logX, 0), StrictMath.exp(-logX)) / theta);
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        double[] logRates = uniforms[0];
        math.unfold(logRates, count);
        math.scale(-theta, logRates, count);
        IteratedLogs.logNegativeLogOneMinusExp(math, logRates, count);
        System.arraycopy(uniforms[1], 0, out, 0, count);
        ExponentialVariates.logQuantile(math, out, count);
        math.addScaled(-1, logRates, out, count);
        WholeNumbers.logNextAbove(math, out, count);
    }
}
