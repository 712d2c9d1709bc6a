package org.aep4j.internal.joint;

import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.TileMath;

/** Marginal quantiles from the cdf alone, by halving the doubles between the ends, for a tile of levels at once. */
public final class Quantiles {
    private static final int TILE = 512;

    private Quantiles() {}

    /** Doubles in order are longs in order, and the same step leads back. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    /** The double that has as many doubles between it and one as between it and the other, or else the lower. */
    public static double halfway(double low, double high) {
        long a = ordered(Double.doubleToRawLongBits(low));
        long b = ordered(Double.doubleToRawLongBits(high));
        return Double.longBitsToDouble(ordered((a & b) + ((a ^ b) >> 1)));
    }

    /** For each {@link Folded} level, the least value at which the cdf reaches it, within {@link Landmarks#FARTHEST}. */
    public static double[] of(Joint joint, int risk, double[] levels) {
        TileMath math = TileMath.scalar(TILE);
        double[] quantiles = new double[levels.length];
        double[] below = new double[TILE];
        double[] cdf = math.newArray();
        for (int first = 0; first < levels.length; first += TILE) {
            int count = Math.min(TILE, levels.length - first);
            for (int i = 0; i < count; i++) {
                below[i] = Math.nextDown(Math.max(joint.lowerEnd(risk), -Landmarks.FARTHEST));
                quantiles[first + i] = Math.min(joint.upperEnd(risk), Landmarks.FARTHEST);
            }
            for (int step = 0; step < Long.SIZE; step++) {
                for (int i = 0; i < count; i++) {
                    cdf[i] = halfway(below[i], quantiles[first + i]);
                }
                joint.marginalCdf(math, risk, cdf, count);
                for (int i = 0; i < count; i++) {
                    double middle = halfway(below[i], quantiles[first + i]) + 0.0;
                    if (Folded.difference(levels[first + i], cdf[i]) >= 0) {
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
