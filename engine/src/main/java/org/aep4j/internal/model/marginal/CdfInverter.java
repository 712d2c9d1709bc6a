package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/** Quantiles from a cdf alone, to the last bit. */
final class CdfInverter {
    private static final double LEVEL_ROUNDING = 2 * Math.ulp(1.0);

    private CdfInverter() {}

    /** Replaces each {@link FoldedProbability} level with the least value at which the cdf reaches it. */
    static void solve(TileMarginal marginal, TileMath math, double[] levels, int count) {
        BatchRootFinder crossing = new BatchRootFinder(count);
        for (int i = 0; i < count; i++) {
            crossing.bracket(
                    i,
                    Math.nextDown(Math.max(marginal.lowerEnd(), -Horizons.FARTHEST)),
                    Math.min(marginal.upperEnd(), Horizons.FARTHEST));
        }
        crossing.solve((x, lanes, open) -> excess(marginal, math, levels, x, lanes, open), count, false);
        for (int i = 0; i < count; i++) {
            levels[i] = crossing.high[i] + 0.0;
        }
    }

    /**
     * The same for a cdf without jumps, from a bracket among points at which it is known. It stops within a rounding of the
     * level: between two components the cdf is level over very many doubles, and the first of them takes long to find.
     *
     * @param points in rising order, from where the cdf is 0 to where it is 1
     */
    static void solveBetween(
            TileMarginal marginal, double[] points, double[] cdfs, TileMath math, double[] levels, int count) {
        BatchRootFinder crossing = new BatchRootFinder(count);
        int[] lanes = new int[count];
        double[] atLow = math.borrow();
        double[] atHigh = math.borrow();
        for (int i = 0; i < count; i++) {
            int above = firstReaching(cdfs, levels[i]);
            crossing.bracket(i, points[above - 1], points[above]);
            atLow[i] = cdfs[above - 1];
            atHigh[i] = cdfs[above];
            lanes[i] = i;
        }
        logRatios(math, levels, atLow, lanes, count);
        logRatios(math, levels, atHigh, lanes, count);
        System.arraycopy(atLow, 0, crossing.atLow, 0, count);
        System.arraycopy(atHigh, 0, crossing.atHigh, 0, count);
        math.release(atHigh);
        math.release(atLow);
        crossing.solve(
                (x, chosen, open) -> {
                    excess(marginal, math, levels, x, chosen, open);
                    for (int i = 0; i < open; i++) {
                        x[i] = Math.abs(x[i]) <= LEVEL_ROUNDING ? 0 : x[i];
                    }
                },
                count,
                true);
        for (int i = 0; i < count; i++) {
            levels[i] = (crossing.atLow[i] == 0 ? crossing.low[i] : crossing.high[i]) + 0.0;
        }
    }

    /** The least index from 1 on whose cdf is at least the level, or else the last. */
    private static int firstReaching(double[] cdfs, double level) {
        int low = 1;
        for (int high = cdfs.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (FoldedProbability.difference(level, cdfs[middle]) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void excess(
            TileMarginal marginal, TileMath math, double[] levels, double[] x, int[] lanes, int count) {
        marginal.cdfAt(math, x, count);
        logRatios(math, levels, x, lanes, count);
    }

    /** Compares cdfs with the levels. The size is that of a log ratio of tails, which is nearly linear far out. The sign is exact. */
    private static void logRatios(TileMath math, double[] levels, double[] x, int[] lanes, int count) {
        double[] size = math.borrow();
        for (int i = 0; i < count; i++) {
            double level = levels[lanes[i]];
            x[i] = FoldedProbability.difference(level, x[i]);
            size[i] = x[i] / (level == 0 ? Math.copySign(Double.MIN_NORMAL, level) : level);
        }
        math.log1p(1, size, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= 0 ? Math.abs(size[i]) + Double.MIN_NORMAL : -Math.abs(size[i]);
        }
        math.release(size);
    }
}
