package org.aep4j.internal.model.joint;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/** Marginal quantiles from the cdf alone, by halving the doubles between the ends, for a tile of levels at once. */
public final class Quantiles {
    private static final int TILE = 512;

    private Quantiles() {}

    /** For each {@link FoldedProbability} level, the least value at which the cdf reaches it, within ±1e150. */
    public static double[] of(JointDistribution joint, int risk, double[] levels) {
        TileMath math = TileMath.scalar(TILE);
        double[] quantiles = new double[levels.length];
        double[] below = new double[TILE];
        double[] cdf = math.newArray();
        for (int first = 0; first < levels.length; first += TILE) {
            int count = Math.min(TILE, levels.length - first);
            for (int i = 0; i < count; i++) {
                below[i] = Math.nextDown(Math.max(joint.lowerEnd(risk), -FARTHEST));
                quantiles[first + i] = Math.min(joint.upperEnd(risk), FARTHEST);
            }
            for (int step = 0; step < Long.SIZE; step++) {
                Checkpoint.poll();
                for (int i = 0; i < count; i++) {
                    cdf[i] = BatchRootFinder.halfway(below[i], quantiles[first + i]);
                }
                joint.marginalCdf(math, risk, cdf, count);
                for (int i = 0; i < count; i++) {
                    double middle = BatchRootFinder.halfway(below[i], quantiles[first + i]) + 0.0;
                    if (FoldedProbability.difference(levels[first + i], cdf[i]) >= 0) {
                        quantiles[first + i] = middle;
                    } else {
                        below[i] = middle;
                    }
                }
            }
        }
        return quantiles;
    }
}
