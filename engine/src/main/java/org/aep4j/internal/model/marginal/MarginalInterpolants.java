package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.interpolation.Interpolant;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A marginal's quantile function and cdf as interpolants, for where they have no quick closed form. Each tail has its
 * own, between the logarithm of its probability and the value mapped by a {@link SupportTransform}. An interpolant's
 * argument starts from 1 at the median. Safe to share between threads.
 */
final class MarginalInterpolants {
    /** The logarithm of the smallest normal double, rounded up. */
    private static final double LEAST_LOG = -708;

    private final TileMarginal marginal;
    private final SupportTransform transform;
    private final double mappedMedian;

    /** The mapped interquartile range, at most 1. */
    private final double mappedIqr;

    private final Interpolant lowerQuantiles =
            new Interpolant((math, x, noise, n) -> quantiles(false, math, x, noise, n));
    private final Interpolant upperQuantiles =
            new Interpolant((math, x, noise, n) -> quantiles(true, math, x, noise, n));
    private final Interpolant lowerLogTail = new Interpolant((math, x, noise, n) -> logTails(false, math, x, noise, n));
    private final Interpolant upperLogTail = new Interpolant((math, x, noise, n) -> logTails(true, math, x, noise, n));

    MarginalInterpolants(TileMarginal marginal) {
        this.marginal = marginal;
        TileMath math = TileMath.scalar(3);
        double[] quartiles = math.newArray();
        quartiles[0] = 0.25;
        quartiles[1] = 0.5;
        quartiles[2] = -0.25;
        CdfInverter.solve(marginal, math, quartiles, 3);
        transform = SupportTransform.of(
                marginal.lowerEnd(), marginal.upperEnd(), quartiles[1], quartiles[2] - quartiles[0]);
        transform.forward(math, quartiles, 3);
        mappedMedian = quartiles[1];
        mappedIqr = quartiles[2] > quartiles[0] ? Math.min(quartiles[2] - quartiles[0], 1) : 1;
    }

    /** Replaces each folded probability with its quantile. */
    void quantile(TileMath math, double[] u, int count) {
        double[] argument = math.borrow();
        math.smallerTail(u, argument, count);
        math.log(2, argument, count);
        for (int i = 0; i < count; i++) {
            argument[i] = 1 - Math.max(argument[i], LEAST_LOG);
        }
        math.signOfTail(u, count);
        Interpolant.applyBySign(math, lowerQuantiles, upperQuantiles, u, argument, count);
        System.arraycopy(argument, 0, u, 0, count);
        math.release(argument);
        transform.backward(math, u, count);
    }

    /** Replaces each value with the folded cdf. For a marginal without atoms. */
    void cdfAt(TileMath math, double[] x, int count) {
        double[] side = math.borrowCopy(x, count);
        double[] tail = math.borrow();
        transform.forward(math, side, count);
        for (int i = 0; i < count; i++) {
            side[i] = mappedMedian - side[i];
            tail[i] = 1 + Math.abs(side[i]) / mappedIqr;
        }
        Interpolant.applyBySign(math, lowerLogTail, upperLogTail, side, tail, count);
        math.exp(1, tail, count);
        double lowerEnd = marginal.lowerEnd();
        double upperEnd = marginal.upperEnd();
        for (int i = 0; i < count; i++) {
            x[i] = x[i] <= lowerEnd
                    ? FoldedProbability.ZERO
                    : x[i] >= upperEnd ? FoldedProbability.ONE : Math.copySign(tail[i], side[i]);
        }
        math.release(tail);
        math.release(side);
    }

    /** The function to fit: from 1 − log(2·tail) to the mapped quantile. */
    private void quantiles(boolean upper, TileMath math, double[] argument, double[] noise, int count) {
        math.affine(-1, 1, argument, count);
        math.exp(1, argument, count);
        math.scale(upper ? -0.5 : 0.5, argument, count);
        marginal.invertByRootFinding(math, argument, count);
        transform.forward(math, argument, noise, count);
    }

    /** The function to fit: from 1 + the mapped distance from the median, in interquartile ranges, to log tail. */
    private void logTails(boolean upper, TileMath math, double[] distance, double[] noise, int count) {
        int inward = upper ? -1 : 1;
        for (int i = 0; i < count; i++) {
            distance[i] = mappedMedian - inward * (distance[i] - 1) * mappedIqr;
        }
        transform.backward(math, distance, count);
        math.clamp(Math.nextUp(marginal.lowerEnd()), Math.nextDown(marginal.upperEnd()), distance, count);
        for (int i = 0; i < count; i++) {
            noise[i] = distance[i] + inward * TileMarginal.ARGUMENT_ULPS * Math.ulp(distance[i]);
        }
        logTail(upper, math, distance, count);
        logTail(upper, math, noise, count);
        for (int i = 0; i < count; i++) {
            noise[i] = Math.abs(noise[i] - distance[i]) + SupportTransform.LOG_ROUNDING;
        }
    }

    /** The logarithm of one tail. One that has underflowed gets a constant, which is easy to fit and whose exp is 0. */
    private void logTail(boolean upper, TileMath math, double[] x, int count) {
        marginal.cdfAt(math, x, count);
        math.scale(upper ? -1 : 1, x, count);
        math.logProbability(x, count);
        math.clamp(2 * LEAST_LOG, 0, x, count);
    }
}
