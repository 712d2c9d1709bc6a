package org.aep4j.internal.marginal;

import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.TileMath;
import org.aep4j.internal.special.Crossing;

/** Quantiles from a cdf alone, to the last bit. */
final class Inverse {
    private Inverse() {}

    /** Replaces each {@link Folded} level with the least value at which the cdf reaches it. */
    static void solve(TileMarginal marginal, TileMath math, double[] levels, int count) {
        Crossing crossing = new Crossing(count);
        for (int i = 0; i < count; i++) {
            crossing.bracket(
                    i,
                    Math.nextDown(Math.max(marginal.lowerEnd(), -TileMarginal.FARTHEST)),
                    Math.min(marginal.upperEnd(), TileMarginal.FARTHEST));
        }
        crossing.solve((x, lanes, open) -> excess(marginal, math, levels, x, lanes, open), count, false);
        for (int i = 0; i < count; i++) {
            levels[i] = crossing.high[i] + 0.0;
        }
    }

    /** The size is that of a log ratio of tails, which is nearly linear far out. The sign is exact. */
    private static void excess(
            TileMarginal marginal, TileMath math, double[] levels, double[] x, int[] lanes, int count) {
        marginal.cdfAt(math, x, count);
        double[] size = math.borrow();
        for (int i = 0; i < count; i++) {
            double level = levels[lanes[i]];
            x[i] = Folded.difference(level, x[i]);
            size[i] = x[i] / (level == 0 ? Math.copySign(Double.MIN_NORMAL, level) : level);
        }
        math.log1p(1, size, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= 0 ? Math.abs(size[i]) + Double.MIN_NORMAL : -Math.abs(size[i]);
        }
        math.release(size);
    }
}
