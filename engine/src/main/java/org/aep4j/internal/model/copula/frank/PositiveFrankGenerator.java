package org.aep4j.internal.model.copula.frank;

import org.aep4j.internal.model.copula.archimedean.IteratedLogs;
import org.aep4j.internal.model.copula.archimedean.LogGenerator;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Frank's generator for θ above 0, as g(u) = log(1 + (1 − exp(−θ(1 − u)))/(exp(θu) − 1)). The inverse has a form for
 * each tail: ψ(s) = −log(1 − exp(−s − shift))/θ, where shift = −log(1 − exp(−θ)), and
 * 1 − ψ(s) = log(1 + (exp(θ) − 1)(1 − exp(−s)))/θ.
 */
final class PositiveFrankGenerator implements LogGenerator {
    /** Beyond this θ, −log(1 − exp(−θ)) is exp(−θ) in doubles. */
    private static final double PURE_EXPONENTIAL = 40;

    /**
     * The θ above which the kernel declares absolute rounding, which enters the stated error. Near u = 1, g is about
     * exp(−θ), and so has θ roundings of relative error: 1e-14 at this θ.
     */
    private static final double RELATIVE_UP_TO = 100;

    private final double theta;
    private final double shift;
    private final double logShift;

    PositiveFrankGenerator(double theta) {
        this.theta = theta;
        this.shift = -logOneMinusExpNegative(theta);
        this.logShift = theta > PURE_EXPONENTIAL ? -theta : StrictMath.log(shift);
    }

    double logShift() {
        return logShift;
    }

    /** log(1 − exp(−x)). */
    private static double logOneMinusExpNegative(double x) {
        return x < 1 ? StrictMath.log(-StrictMath.expm1(-x)) : StrictMath.log1p(-StrictMath.exp(-x));
    }

    /** Unfolds u in place, and returns 1 − u in a borrowed array. */
    private static double[] unfoldBoth(TileMath math, double[] u, int count) {
        double[] complement = math.borrowCopy(u, count);
        math.scale(-1, complement, count);
        math.unfold(complement, count);
        math.unfold(u, count);
        return complement;
    }

    /** Folds ψ in place, taking its complement where that is below the limit. */
    static void fold(double[] value, double[] complement, double limit, int count) {
        for (int i = 0; i < count; i++) {
            value[i] = complement[i] < limit ? -Math.abs(complement[i]) : Math.abs(value[i]);
        }
    }

    @Override
    public void apply(TileMath math, double[] u, int count) {
        double[] complement = unfoldBoth(math, u, count);
        math.expm1(-theta, complement, count);
        math.expm1(theta, u, count);
        for (int i = 0; i < count; i++) {
            u[i] = Math.abs(complement[i] / u[i]);
        }
        math.release(complement);
        math.log1p(1, u, count);
    }

    @Override
    public void invert(TileMath math, double[] sum, int count) {
        double[] complement = math.borrowCopy(sum, count);
        math.expm1(-1, complement, count);
        math.log1p(-StrictMath.expm1(theta), complement, count);
        math.affine(1, shift, sum, count);
        math.logOneMinusExp(-1, sum, count);
        finish(math, sum, complement, count);
    }

    /** From a folded probability to log(exp(g) − 1). */
    void logExcess(TileMath math, double[] u, int count) {
        double[] complement = unfoldBoth(math, u, count);
        math.logOneMinusExp(-theta, complement, count);
        math.scale(theta, u, count);
        math.logExpm1(u, count);
        math.scale(-1, u, count);
        math.add(complement, u, count);
        math.release(complement);
    }

    /**
     * The inverse of {@link #logExcess}. With h = log(exp(g) − 1), exp(θu) − 1 = (exp(θ) − 1)/(1 + exp(h + θ)), and the
     * same holds for 1 − u with −h in place of h + θ.
     */
    void invertLogExcess(TileMath math, double[] h, int count) {
        double[] complement = math.borrowCopy(h, count);
        math.scale(-1, complement, count);
        math.affine(1, theta, h, count);
        for (double[] side : new double[][] {h, complement}) {
            math.logOnePlusExp(side, count);
            math.affine(-1, theta - shift, side, count);
            math.logOnePlusExp(side, count);
        }
        finish(math, h, complement, count);
    }

    @Override
    public void applyLog(TileMath math, double[] u, int count) {
        logExcess(math, u, count);
        IteratedLogs.logLogOnePlusExp(math, u, count);
    }

    @Override
    public void invertLog(TileMath math, double[] logSum, int count) {
        double[] complement = math.borrowCopy(logSum, count);
        IteratedLogs.logOneMinusExpNegativeExp(math, complement, count);
        math.affine(1, theta - shift, complement, count);
        math.logOnePlusExp(complement, count);
        addShiftInLogs(math, logSum, count);
        IteratedLogs.logOneMinusExpNegativeExp(math, logSum, count);
        finish(math, logSum, complement, count);
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return theta > RELATIVE_UP_TO;
    }

    /** From log s to log(s + shift). */
    private void addShiftInLogs(TileMath math, double[] logSum, int count) {
        double[] correction = math.borrow();
        for (int i = 0; i < count; i++) {
            correction[i] = -Math.abs(logSum[i] - logShift);
            logSum[i] = Math.max(logSum[i], logShift);
        }
        math.logOnePlusExp(correction, count);
        math.add(correction, logSum, count);
        math.release(correction);
    }

    /** Folds ψ from ±θ·ψ and ±θ·(1 − ψ), and releases the array of the latter. */
    private void finish(TileMath math, double[] value, double[] complement, int count) {
        math.scale(1 / theta, value, count);
        math.scale(1 / theta, complement, count);
        fold(value, complement, 0.5, count);
        math.release(complement);
    }
}
