package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.interpolation.Interpolant;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A marginal's quantile function and cdf as interpolants, for where they have no closed form. Each tail has its own,
 * between the logarithm of its probability and a {@link SupportTransform} of the value. Safe to share between threads.
 */
final class MarginalInterpolants {
    /** The logarithm of the smallest normal double. */
    private static final double LEAST_LOG = -708;

    private final TileMarginal marginal;
    private final SupportTransform warp;
    private final double warpedMedian;
    private final double warpedSpread;
    private final Interpolant lowerQuantiles = new Interpolant((math, x, noise, n) -> quantiles(1, math, x, noise, n));
    private final Interpolant upperQuantiles = new Interpolant((math, x, noise, n) -> quantiles(-1, math, x, noise, n));
    private final Interpolant lowerTail = new Interpolant((math, x, noise, n) -> logTails(1, math, x, noise, n));
    private final Interpolant upperTail = new Interpolant((math, x, noise, n) -> logTails(-1, math, x, noise, n));

    MarginalInterpolants(TileMarginal marginal) {
        this.marginal = marginal;
        TileMath math = TileMath.scalar(3);
        double[] quartiles = math.newArray();
        quartiles[0] = 0.25;
        quartiles[1] = 0.5;
        quartiles[2] = -0.25;
        CdfInverter.solve(marginal, math, quartiles, 3);
        warp = SupportTransform.of(marginal.lowerEnd(), marginal.upperEnd(), quartiles[1], quartiles[2] - quartiles[0]);
        warp.forward(math, quartiles, 3);
        warpedMedian = quartiles[1];
        warpedSpread = quartiles[2] > quartiles[0] ? Math.min(quartiles[2] - quartiles[0], 1) : 1;
    }

    void quantile(TileMath math, double[] u, int count) {
        double[] depth = math.borrow();
        math.smallerTail(u, depth, count);
        math.log(2, depth, count);
        for (int i = 0; i < count; i++) {
            depth[i] = 1 - Math.max(depth[i], LEAST_LOG);
        }
        math.signOfSide(u, count);
        Interpolant.applyBySide(math, lowerQuantiles, upperQuantiles, u, depth, count);
        System.arraycopy(depth, 0, u, 0, count);
        math.release(depth);
        warp.backward(math, u, count);
    }

    /** For a marginal without atoms. */
    void cdfAt(TileMath math, double[] x, int count) {
        double[] side = math.borrowCopy(x, count);
        double[] tail = math.borrow();
        warp.forward(math, side, count);
        for (int i = 0; i < count; i++) {
            side[i] = warpedMedian - side[i];
            tail[i] = 1 + Math.abs(side[i]) / warpedSpread;
        }
        Interpolant.applyBySide(math, lowerTail, upperTail, side, tail, count);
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

    private void quantiles(int side, TileMath math, double[] depth, double[] noise, int count) {
        math.affine(-1, 1, depth, count);
        math.exp(1, depth, count);
        math.scale(0.5 * side, depth, count);
        marginal.solve(math, depth, count);
        warp.forward(math, depth, noise, count);
    }

    private void logTails(int side, TileMath math, double[] distance, double[] noise, int count) {
        for (int i = 0; i < count; i++) {
            distance[i] = warpedMedian - side * (distance[i] - 1) * warpedSpread;
        }
        warp.backward(math, distance, count);
        math.clamp(Math.nextUp(marginal.lowerEnd()), Math.nextDown(marginal.upperEnd()), distance, count);
        for (int i = 0; i < count; i++) {
            noise[i] = distance[i] + side * 4 * Math.ulp(distance[i]);
        }
        logTail(side, math, distance, count);
        logTail(side, math, noise, count);
        for (int i = 0; i < count; i++) {
            noise[i] = Math.abs(noise[i] - distance[i]) + 4 * Math.ulp(1.0);
        }
    }

    /** A tail that has underflowed gets a constant that underflows again, and that is easy to fit. */
    private void logTail(int side, TileMath math, double[] x, int count) {
        marginal.cdfAt(math, x, count);
        math.scale(side, x, count);
        math.logProbability(x, count);
        math.clamp(2 * LEAST_LOG, 0, x, count);
    }
}
