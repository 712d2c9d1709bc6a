package org.aep4j.internal.model.copula.joe;

import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.WholeNumbers;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Joe's frailty: Sibuya's law, with P[V > n] = 1/(n·B(n, 1 − α)) for α = 1/θ, by inversion. A path needs one value, so
 * the scalar calls cost little.
 */
final class SibuyaFrailty implements Frailty {
    private final double alpha;
    private final double logGamma;

    SibuyaFrailty(double alpha) {
        this.alpha = alpha;
        this.logGamma = LogGamma.value(1 - alpha);
    }

    @Override
    public int uniforms() {
        return 1;
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public void logFromUniforms(TileMath math, double[][] uniforms, double[] out, int count) {
        System.arraycopy(uniforms[0], 0, out, 0, count);
        math.logComplement(out, count);
        for (int i = 0; i < count; i++) {
            out[i] = logQuantile(out[i]);
        }
    }

    /** P[V > n] lies between n^−α/Γ(1 − α) and the same at n + 1, which leaves two candidates. */
    private double logQuantile(double logTail) {
        double logGuess = -(logTail + logGamma) / alpha;
        if (logGuess > WholeNumbers.LOG_WHOLE_FROM) {
            return logGuess;
        }
        double n = Math.max(Math.floor(StrictMath.exp(logGuess)), 1);
        double logTailAtN = -StrictMath.log(n) - LogBeta.value(n, 1 - alpha);
        return StrictMath.log(logTailAtN <= logTail ? n : n + 1);
    }
}
