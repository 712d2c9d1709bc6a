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
 * Student's t distribution in the angle a = asinh(t/√df). The logarithm of a tail is nearly linear in it, and it stays
 * finite where a small df takes t itself beyond any double. Safe to share between threads.
 */
public final class StudentTails {
    /** Beyond this angle, the leading term of the tail is exact in doubles. */
    private static final double POWER_TAIL = 20;
    /** Beyond this df, √((2·df − 1)·log cosh a) is a normal score, to all digits. */
    private static final double NEARLY_NORMAL = 1e9;
    /** Below the smallest double, with room to spare. */
    private static final double LEAST_LOG = -750;

    private static final double LOG_TWO = StrictMath.log(2);

    private final double df;
    private final double angleUnit;
    private final double depthUnit;
    /** log(2·tail), from 1 + angle/angleUnit. */
    private final Interpolant logTails = new Interpolant(this::exactLogTails);
    /** The angle, from 1 − log(2·tail)/depthUnit. */
    private final Interpolant angles = new Interpolant(this::exactAngles);

    public StudentTails(double df) {
        this.df = df;
        this.angleUnit = Math.min(1, 1 / Math.sqrt(df));
        this.depthUnit = Math.min(1, df);
    }

    /** P[T > ratio·√df]. The beta function gets whichever of its two arguments is small, and so accurate. */
    public double tail(double ratio) {
        Checkpoint.poll();
        // Further out, the square would overflow.
        if (ratio > 1e100) {
            return StrictMath.pow(ratio, -df) / (df * StrictMath.exp(LogBeta.value(df / 2, 0.5)));
        }
        double square = ratio * ratio;
        if (square >= 1) {
            return 0.5 * RegularizedBeta.value(1 / (1 + square), df / 2, 0.5);
        }
        double share = square / (1 + square);
        // The library's complement can round a tiny share away, so near the centre the small part is subtracted here.
        double central = RegularizedBeta.value(share, 0.5, df / 2);
        return 0.5 * (central < 0.5 ? 1 - central : RegularizedBeta.complement(share, 0.5, df / 2));
    }

    /** Replaces each angle with the {@link FoldedProbability} cdf there. */
    public void cdf(TileMath math, double[] angle, int count) {
        double[] tail = math.borrow();
        // The tail has underflowed by then.
        double widest = -LEAST_LOG / df + Math.sqrt(-2 * LEAST_LOG / df);
        for (int i = 0; i < count; i++) {
            tail[i] = 1 + Math.min(Math.abs(angle[i]), widest) / angleUnit;
        }
        logTails.apply(math, tail, count);
        math.exp(1, tail, count);
        math.scale(0.5, tail, count);
        math.withOppositeSign(tail, angle, count);
        math.release(tail);
    }

    /** Replaces each {@link FoldedProbability} probability with its angle, which is finite. */
    public void quantile(TileMath math, double[] u, int count) {
        double[] angle = math.borrow();
        math.smallerTail(u, angle, count);
        math.log(2, angle, count);
        for (int i = 0; i < count; i++) {
            angle[i] = 1 - Math.max(angle[i], LEAST_LOG) / depthUnit;
        }
        angles.apply(math, angle, count);
        math.signOfSide(u, count);
        math.withOppositeSign(angle, u, count);
        math.release(angle);
    }

    private double logTail(double angle) {
        if (angle > POWER_TAIL) {
            // df·B(df/2, 1/2) = (df + 1)·B(df/2 + 1, 1/2), whose logarithm does not cancel for a small df.
            return -df * (angle - LOG_TWO) - (StrictMath.log1p(df) + LogBeta.value(df / 2 + 1, 0.5) - LOG_TWO);
        }
        double ratio = StrictMath.sinh(angle);
        double tail = df > NEARLY_NORMAL
                ? 0.5 * Erfc.value(Math.sqrt((df - 0.5) / 2 * StrictMath.log1p(ratio * ratio)))
                : tail(ratio);
        return Math.max(StrictMath.log(2 * tail), 2 * LEAST_LOG);
    }

    private void exactLogTails(TileMath math, double[] x, double[] noise, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = logTail((x[i] - 1) * angleUnit);
            noise[i] = 4 * Math.ulp(1.0);
        }
    }

    private void exactAngles(TileMath math, double[] x, double[] noise, int count) {
        BatchRootFinder crossing = new BatchRootFinder(count);
        for (int i = 0; i < count; i++) {
            x[i] = (1 - x[i]) * depthUnit;
            // The tail is at most sech(a)^df / 2.
            crossing.bracket(i, 0, 2 * (-x[i] / df + Math.sqrt(-2 * x[i] / df)));
            crossing.atLow[i] = x[i];
            crossing.atHigh[i] = x[i] - logTail(crossing.high[i]);
        }
        crossing.solve(
                (trials, lanes, open) -> {
                    for (int i = 0; i < open; i++) {
                        trials[i] = x[lanes[i]] - logTail(trials[i]);
                    }
                },
                count,
                true);
        for (int i = 0; i < count; i++) {
            x[i] = crossing.low[i];
            noise[i] = 4 * Math.ulp(1.0) * angleUnit / depthUnit;
        }
    }
}
