package org.aep4j.internal.model.copula.frank;

import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.IteratedLogs;
import org.aep4j.internal.model.copula.archimedean.WholeNumbers;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Frank's frailty: the logarithmic series law, P[V = n] = (1 − exp(−θ))^n/(nθ). In Kemp's (1981) form it is geometric
 * given the first uniform U, with P[V > n | U] = (1 − exp(−θU))^n. The second uniform inverts that.
 */
record LogSeriesFrailty(double theta) implements Frailty {

    @Override
    public int uniforms() {
        return 2;
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        double[] logRate = uniforms[0];
        math.unfold(logRate, count);
        math.scale(-theta, logRate, count);
        IteratedLogs.logNegativeLogOneMinusExp(math, logRate, count);
        System.arraycopy(uniforms[1], 0, out, 0, count);
        ExponentialVariates.logQuantile(math, out, count);
        math.addScaled(-1, logRate, out, count);
        WholeNumbers.logNextAbove(math, out, count);
    }
}
