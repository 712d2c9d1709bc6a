package org.aep4j.internal.model.marginal;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Quantiles from a cdf alone: for each folded probability u, the least double at which the cdf reaches u, within
 * ±{@link Horizons#FARTHEST}.
 *
 * <p>A computed cdf is monotone only to within its rounding, so it may cross u at several doubles, and which of them is
 * found depends on the search. {@link #solve} takes secant steps, and is quick. {@link #bisect} tries the same points
 * for every u, and so its quantiles never fall as u rises, which grids and envelopes need.
 */
public final class CdfInverter {
    /** The relative distance from u at which {@link #solveBetween} stops: two ulps. */
    private static final double PROBABILITY_ROUNDING = 2 * Math.ulp(1.0);

    /** The lanes of one bisection. Chosen; it affects only the cost. */
    private static final int TILE = 512;

    private CdfInverter() {}

    /** A point below any quantile. */
    private static double belowSupport(double lowerEnd) {
        return Math.nextDown(Math.max(lowerEnd, -Horizons.FARTHEST));
    }

    /**
     * The quantiles by bisection over the doubles, in 64 steps.
     *
     * @param cdf replaces each value with the folded cdf there
     */
    public static double[] bisect(TileFunction cdf, double lowerEnd, double upperEnd, double[] u) {
        TileMath math = TileMath.scalar(Math.min(TILE, u.length));
        double[] quantiles = new double[u.length];
        double[] below = math.newArray();
        double[] trials = math.newArray();
        for (int first = 0; first < u.length; first += TILE) {
            int count = Math.min(TILE, u.length - first);
            Arrays.fill(below, 0, count, belowSupport(lowerEnd));
            Arrays.fill(quantiles, first, first + count, Math.min(upperEnd, Horizons.FARTHEST));
            for (int step = 0; step < Long.SIZE; step++) {
                Checkpoint.poll();
                for (int i = 0; i < count; i++) {
                    trials[i] = BatchRootFinder.bitwiseMidpoint(below[i], quantiles[first + i]);
                }
                cdf.apply(math, trials, count);
                for (int i = 0; i < count; i++) {
                    double middle = BatchRootFinder.bitwiseMidpoint(below[i], quantiles[first + i]) + 0.0;
                    if (FoldedProbability.difference(u[first + i], trials[i]) >= 0) {
                        quantiles[first + i] = middle;
                    } else {
                        below[i] = middle;
                    }
                }
            }
        }
        return quantiles;
    }

    /** Replaces each u with its quantile, by safeguarded secant steps. */
    static void solve(TileMarginal marginal, TileMath math, double[] u, int count) {
        BatchRootFinder roots = new BatchRootFinder(count);
        for (int i = 0; i < count; i++) {
            roots.bracket(i, belowSupport(marginal.lowerEnd()), Math.min(marginal.upperEnd(), Horizons.FARTHEST));
        }
        roots.solve((x, lanes, open) -> residuals(marginal, math, u, x, lanes, open), count, false);
        for (int i = 0; i < count; i++) {
            u[i] = roots.high[i] + 0.0;
        }
    }

    /** One quantile. */
    public static double solve(TileMarginal marginal, double u) {
        TileMath math = TileMath.scalar(1);
        double[] tile = math.newArray();
        tile[0] = u;
        solve(marginal, math, tile, 1);
        return tile[0];
    }

    /**
     * As {@link #solve}, for a cdf without jumps, from a bracket among points at which it is known. It stops within a
     * rounding of u: between two components the cdf is flat over very many doubles, and the first takes long to find.
     *
     * @param points in rising order, from where the cdf is 0 to where it is 1
     * @param cdfs the folded cdf at each point
     */
    static void solveBetween(
            TileMarginal marginal, double[] points, double[] cdfs, TileMath math, double[] u, int count) {
        BatchRootFinder roots = new BatchRootFinder(count);
        int[] lanes = new int[count];
        double[] atLow = math.borrow();
        double[] atHigh = math.borrow();
        for (int i = 0; i < count; i++) {
            int above = firstReaching(cdfs, u[i]);
            roots.bracket(i, points[above - 1], points[above]);
            atLow[i] = cdfs[above - 1];
            atHigh[i] = cdfs[above];
            lanes[i] = i;
        }
        logRatios(math, u, atLow, lanes, count);
        logRatios(math, u, atHigh, lanes, count);
        System.arraycopy(atLow, 0, roots.atLow, 0, count);
        System.arraycopy(atHigh, 0, roots.atHigh, 0, count);
        math.release(atHigh);
        math.release(atLow);
        roots.solve(
                (x, openLanes, open) -> {
                    residuals(marginal, math, u, x, openLanes, open);
                    for (int i = 0; i < open; i++) {
                        x[i] = Math.abs(x[i]) <= PROBABILITY_ROUNDING ? 0 : x[i];
                    }
                },
                count,
                true);
        for (int i = 0; i < count; i++) {
            u[i] = (roots.atLow[i] == 0 ? roots.low[i] : roots.high[i]) + 0.0;
        }
    }

    /** The least index from 1 on whose cdf is at least u, or else the last. */
    static int firstReaching(double[] cdfs, double u) {
        int low = 1;
        for (int high = cdfs.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (FoldedProbability.difference(u, cdfs[middle]) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void residuals(
            TileMarginal marginal, TileMath math, double[] u, double[] x, int[] lanes, int count) {
        marginal.cdfAt(math, x, count);
        logRatios(math, u, x, lanes, count);
    }

    /**
     * Replaces each folded cdf with its residual against its lane's u. The size is that of the log ratio of the two
     * tails, which is nearly linear far out. It is positive exactly where the cdf reaches u.
     */
    private static void logRatios(TileMath math, double[] u, double[] x, int[] lanes, int count) {
        double[] size = math.borrow();
        for (int i = 0; i < count; i++) {
            double target = u[lanes[i]];
            x[i] = FoldedProbability.difference(target, x[i]);
            size[i] = x[i] / (target == 0 ? Math.copySign(Double.MIN_NORMAL, target) : target);
        }
        math.log1p(1, size, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= 0 ? Math.abs(size[i]) + Double.MIN_NORMAL : -Math.abs(size[i]);
        }
        math.release(size);
    }
}
