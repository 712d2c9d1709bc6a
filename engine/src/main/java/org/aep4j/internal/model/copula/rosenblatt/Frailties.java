package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.model.marginal.LogGammaQuantile;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/** The frailties of the Archimedean families. A draw happens once for a path, so a few scalar calls cost little. */
public final class Frailties {
    /** Beyond exp(36), every double is whole. */
    private static final double WHOLE_FROM = 36;

    private Frailties() {}

    /** Clayton's. */
    public static Frailty gamma(double shape) {
        return new Inverted(new LogGammaQuantile(shape), false);
    }

    /** Gumbel's: the positive stable law with the Laplace transform exp(−s^α). */
    public static Frailty stable(double alpha) {
        return new Stable(alpha);
    }

    /** Ali-Mikhail-Haq's: P[V > n] = θ^n. */
    public static Frailty geometric(double theta) {
        double logRate = StrictMath.log(-StrictMath.log(theta));
        return new Inverted(
                (math, u, count) -> {
                    logExponential(math, u, count);
                    math.affine(1, -logRate, u, count);
                    logCeiling(math, u, count);
                },
                true);
    }

    /** A geometric variable whose rate is random, and is given in logarithms by a function of a level. */
    public static Frailty mixedGeometric(TileFunction logRate) {
        return new MixedGeometric(logRate);
    }

    /** Joe's: Sibuya's law, with P[V > n] = 1/(n·B(n, 1 − α)). */
    public static Frailty sibuya(double alpha) {
        double logGamma = LogGamma.value(1 - alpha);
        return new Inverted(
                (math, u, count) -> {
                    math.logComplement(u, count);
                    for (int i = 0; i < count; i++) {
                        u[i] = logSibuya(alpha, logGamma, u[i]);
                    }
                },
                true);
    }

    /** The tail at n lies between n^−α/Γ(1 − α) and the same at n + 1, which leaves two candidates. */
    private static double logSibuya(double alpha, double logGamma, double logTail) {
        double logGuess = -(logTail + logGamma) / alpha;
        if (logGuess > WHOLE_FROM) {
            return logGuess;
        }
        double n = Math.max(Math.floor(StrictMath.exp(logGuess)), 1);
        double logTailAtN = -StrictMath.log(n) - LogBeta.value(n, 1 - alpha);
        return StrictMath.log(logTailAtN <= logTail ? n : n + 1);
    }

    /** The logarithm of the exponential quantile. */
    private static void logExponential(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.log(-1, u, count);
    }

    /** From log x to the logarithm of the next whole number above x. */
    private static void logCeiling(TileMath math, double[] x, int count) {
        double[] whole = math.borrowCopy(x, count);
        math.exp(1, whole, count);
        for (int i = 0; i < count; i++) {
            whole[i] = Math.floor(whole[i]) + 1;
        }
        math.log(1, whole, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] > WHOLE_FROM ? x[i] : whole[i];
        }
        math.release(whole);
    }

    private record Inverted(TileFunction logQuantile, boolean isDiscrete) implements Frailty {
        @Override
        public int levels() {
            return 1;
        }

        @Override
        public void logDraw(TileMath math, double[][] levels, double[] out, int count) {
            System.arraycopy(levels[0], 0, out, 0, count);
            logQuantile.apply(math, out, count);
        }
    }

    private record MixedGeometric(TileFunction logRate) implements Frailty {
        @Override
        public boolean isDiscrete() {
            return true;
        }

        @Override
        public int levels() {
            return 2;
        }

        @Override
        public void logDraw(TileMath math, double[][] levels, double[] out, int count) {
            logRate.apply(math, levels[0], count);
            System.arraycopy(levels[1], 0, out, 0, count);
            logExponential(math, out, count);
            math.addScaled(-1, levels[0], out, count);
            logCeiling(math, out, count);
        }
    }

    /** Kanter's V = sin(αφ)/sin(φ)^(1/α)·(sin((1 − α)φ)/E)^((1 − α)/α), for a uniform angle and an exponential E. */
    private record Stable(double alpha) implements Frailty {
        @Override
        public boolean isDiscrete() {
            return false;
        }

        @Override
        public int levels() {
            return 2;
        }

        @Override
        public void logDraw(TileMath math, double[][] levels, double[] out, int count) {
            double power = (1 - alpha) / alpha;
            System.arraycopy(levels[0], 0, out, 0, count);
            logExponential(math, out, count);
            math.scale(-power, out, count);
            addLogSine(math, 1, alpha, levels[1], out, count);
            addLogSine(math, -1 / alpha, 1, levels[1], out, count);
            addLogSine(math, power, 1 - alpha, levels[1], out, count);
        }

        private static void addLogSine(
                TileMath math, double factor, double share, double[] levels, double[] out, int count) {
            double[] sine = math.borrow();
            for (int i = 0; i < count; i++) {
                double turn = share * FoldedProbability.probability(levels[i]);
                double rest = 1 - share + share * FoldedProbability.complement(levels[i]);
                sine[i] = StrictMath.sin(Math.PI * Math.max(Math.min(turn, rest), 1e-300));
            }
            math.log(1, sine, count);
            math.addScaled(factor, sine, out, count);
            math.release(sine);
        }
    }
}
