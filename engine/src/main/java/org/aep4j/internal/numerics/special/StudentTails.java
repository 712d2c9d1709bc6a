package org.aep4j.internal.numerics.special;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.interpolation.Interpolant;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The cdf and quantile function of Student's t distribution, in the hyperbolic angle a = asinh(t/√df). The logarithm of
 * a tail is nearly linear in a, and a stays finite where a small df takes t beyond any double. Both functions are
 * interpolated from the incomplete beta function. Safe to share between threads.
 */
public final class StudentTails {
    /**
     * Beyond this angle the leading, power-law term of the tail is used. The next is of relative order exp(−2a) =
     * 4e-18.
     */
    private static final double POWER_LAW_ANGLE = 20;
    /** Beyond this df, √((2·df − 1)·log cosh a) is standard normal to all digits. */
    private static final double NORMAL_DF = 1e9;
    /** A floor on the logarithm of a tail, a little below that of the smallest double, −744.4. */
    private static final double LEAST_LOG = -750;

    /** Beyond this t/√df the power law is used, well before the square would overflow. */
    private static final double LARGEST_RATIO = 1e100;

    /**
     * The absolute error allowed for in the logarithm of a tail from the beta function. Chosen, not fitted; it adds to
     * the interpolants' tolerance.
     */
    private static final double LOG_TAIL_ERROR = 4 * Math.ulp(1.0);

    private static final double LOG_TWO = StrictMath.log(2);

    private final double df;
    /** The scales on which the angle and log(2·tail) vary near the centre. */
    private final double angleUnit;

    private final double logTailUnit;
    /** log(2·tail), as a function of 1 + angle/angleUnit. */
    private final Interpolant logTails = new Interpolant(this::exactLogTails);
    /** The angle, as a function of 1 − log(2·tail)/logTailUnit. */
    private final Interpolant angles = new Interpolant(this::exactAngles);

    public StudentTails(double df) {
        this.df = df;
        this.angleUnit = Math.min(1, 1 / Math.sqrt(df));
        this.logTailUnit = Math.min(1, df);
    }

    /**
     * P[T > ratio·√df], for ratio ≥ 0. The incomplete beta function gets whichever of x and 1 − x is small, and so
     * accurate.
     */
    public double tail(double ratio) {
        Checkpoint.poll();
        if (ratio > LARGEST_RATIO) {
            return StrictMath.pow(ratio, -df) / (df * StrictMath.exp(LogBeta.value(df / 2, 0.5)));
        }
        double square = ratio * ratio;
        if (square >= 1) {
            return 0.5 * RegularizedBeta.value(1 / (1 + square), df / 2, 0.5);
        }
        double x = square / (1 + square);
        // The library's complement can round a tiny x away, so near the centre the subtraction is done here.
        double central = RegularizedBeta.value(x, 0.5, df / 2);
        return 0.5 * (central < 0.5 ? 1 - central : RegularizedBeta.complement(x, 0.5, df / 2));
    }

    /** Replaces each angle with the cdf there, as a {@link FoldedProbability}. */
    public void cdf(TileMath math, double[] angle, int count) {
        double[] tail = math.borrow();
        // The tail has underflowed by this angle.
        double largestAngle = -LEAST_LOG / df + Math.sqrt(-2 * LEAST_LOG / df);
        for (int i = 0; i < count; i++) {
            tail[i] = 1 + Math.min(Math.abs(angle[i]), largestAngle) / angleUnit;
        }
        logTails.apply(math, tail, count);
        math.exp(1, tail, count);
        math.scale(0.5, tail, count);
        math.withOppositeSign(tail, angle, count);
        math.release(tail);
    }

    /** Replaces each {@link FoldedProbability} with the angle of its quantile, which is always finite. */
    public void quantile(TileMath math, double[] u, int count) {
        double[] angle = math.borrow();
        math.smallerTail(u, angle, count);
        math.log(2, angle, count);
        for (int i = 0; i < count; i++) {
            angle[i] = 1 - Math.max(angle[i], LEAST_LOG) / logTailUnit;
        }
        angles.apply(math, angle, count);
        math.signOfTail(u, count);
        math.withOppositeSign(angle, u, count);
        math.release(angle);
    }

    /** log(2·tail) at an angle that is not negative. */
    private double logTail(double angle) {
        if (angle > POWER_LAW_ANGLE) {
            // df·B(df/2, 1/2) = (df + 1)·B(df/2 + 1, 1/2), whose logarithm does not cancel for a small df.
            return -df * (angle - LOG_TWO) - (StrictMath.log1p(df) + LogBeta.value(df / 2 + 1, 0.5) - LOG_TWO);
        }
        double ratio = StrictMath.sinh(angle);
        double tail = df > NORMAL_DF
                ? 0.5 * Erfc.value(Math.sqrt((df - 0.5) / 2 * StrictMath.log1p(ratio * ratio)))
                : tail(ratio);
        return Math.max(StrictMath.log(2 * tail), 2 * LEAST_LOG);
    }

    private void exactLogTails(TileMath math, double[] x, double[] errors, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = logTail((x[i] - 1) * angleUnit);
            errors[i] = LOG_TAIL_ERROR;
        }
    }

    private void exactAngles(TileMath math, double[] x, double[] errors, int count) {
        BatchRootFinder finder = new BatchRootFinder(count);
        for (int i = 0; i < count; i++) {
            x[i] = (1 - x[i]) * logTailUnit;
            // The tail is at most sech(a)^df / 2.
            finder.bracket(i, 0, 2 * (-x[i] / df + Math.sqrt(-2 * x[i] / df)));
            finder.atLow[i] = x[i];
            finder.atHigh[i] = x[i] - logTail(finder.high[i]);
        }
        finder.solve(
                (trials, lanes, active) -> {
                    for (int i = 0; i < active; i++) {
                        trials[i] = x[lanes[i]] - logTail(trials[i]);
                    }
                },
                count,
                true);
        for (int i = 0; i < count; i++) {
            x[i] = finder.low[i];
            errors[i] = LOG_TAIL_ERROR * angleUnit / logTailUnit;
        }
    }
}
