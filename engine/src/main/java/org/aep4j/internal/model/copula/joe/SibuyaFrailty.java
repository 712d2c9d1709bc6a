package org.aep4j.internal.model.copula.joe;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.archimedean.Frailty;
import org.aep4j.internal.model.copula.archimedean.WholeNumbers;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Joe's frailty: Sibuya's law, with P[V > n] = 1/(n·B(n, 1 − α)) for α = 1/θ, by inversion. A path needs one value, so
 * the scalar calls cost little.
 */
final class SibuyaFrailty implements Frailty, LatentComponent.LogWholeNumber {
    /** From this log n, two terms of its expansion give log(Γ(n − α)/Γ(n + 1)) to rounding. */
    private static final double ASYMPTOTIC_FROM = 20;

    private final double alpha;
    /** 1 − α, with all its digits. */
    private final double complement;

    private final double logGamma;

    SibuyaFrailty(double theta) {
        this.alpha = 1 / theta;
        this.complement = (theta - 1) / theta;
        this.logGamma = LogGamma.value(complement);
    }

    @Override
    public int uniforms() {
        return 1;
    }

    @Override
    public LatentComponent lawOfLog() {
        return this;
    }

    @Override
    public double logMass(double logN) {
        double logRatio = logN > ASYMPTOTIC_FROM
                ? (1 + alpha) * (alpha / 2 * StrictMath.exp(-logN) - logN)
                : StrictMath.log(GammaRatio.delta(StrictMath.expm1(logN) + complement, 1 + alpha));
        return StrictMath.log(alpha) - logGamma + logRatio;
    }

    @Override
    public double logTailBound(double logN) {
        return -alpha * logN - logGamma;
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
        double logTailAtN = -StrictMath.log(n) - LogBeta.value(n, complement);
        return StrictMath.log(logTailAtN <= logTail ? n : n + 1);
    }
}
