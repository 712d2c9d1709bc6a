package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Parts the unit cube into its bulk and its rim, where some coordinate is very near 0 or 1. A heavy tail can put most
 * of a probability into a sliver of the rim that no even point would meet, and then every replicate agrees on a wrong
 * value. So the rim gets points of its own, which reach all depths.
 */
final class BoundaryStratification {
    private static final double DEEPEST = 600;

    /** A point of the rim at less than this depth shows the integrand at the bulk's edge. One in eleven does. */
    private static final double EDGE_DEPTH = 0.1;

    private final int dimension;
    private final int depthBits;
    private final double width;

    BoundaryStratification(int dimension) {
        this.dimension = dimension;
        this.depthBits = dimension <= 16 ? 11 : dimension <= 64 ? 12 : dimension <= 256 ? 13 : 15;
        this.width = Math.scalb(1.0, -depthBits);
    }

    /** The points in the bulk that it takes to meet what lies just inside the rim. */
    long leastPoints() {
        return 16L << depthBits;
    }

    double rimMass() {
        return -StrictMath.expm1(dimension * StrictMath.log1p(-2 * width));
    }

    /** The points that fall in a corner of the volume exp(−depth), whose shortest side is exp(−greatestDepth). */
    double expectedIn(double depth, double greatestDepth, long bulkPoints, long rimPoints) {
        double belowEdge = greatestDepth + StrictMath.log(width);
        double onFace = (double) rimPoints / (2 * dimension) / (1 + Math.max(belowEdge, 0));
        return belowEdge > 0
                ? onFace * StrictMath.exp(greatestDepth - depth)
                : (double) bulkPoints * StrictMath.exp(-depth);
    }

    /** Loads points of the bulk. One that falls in the rim gets the weight 0. */
    void loadBulk(Sobol points, int first, Sampler sampler, double[] weights, int count) {
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            points.fill(coordinate, first, sampler.levels[coordinate], count);
        }
        countInRim(sampler.levels, weights, count);
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i] == 0 ? 1 : 0;
        }
    }

    /** Loads points of the rim. An extra, first coordinate picks a face of the cube and a depth y below the rim's edge. Each is marked if it lies next to that edge. */
    void loadRim(Sobol points, int first, Sampler sampler, double[] weights, boolean[] atEdge, int count) {
        TileMath math = sampler.math();
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            points.fill(coordinate + 1, first, sampler.levels[coordinate], count);
        }
        double[] faces = math.borrow();
        double[] depths = math.borrow();
        points.fill(0, first, faces, count);
        math.unfold(faces, count);
        for (int i = 0; i < count; i++) {
            // The density of y is 1/(1 + y)².
            faces[i] = Math.min(faces[i], Math.nextDown(1.0)) * 2 * dimension;
            double share = faces[i] - Math.floor(faces[i]);
            depths[i] = Math.min(share / (1 - share), DEEPEST);
            atEdge[i] = depths[i] < EDGE_DEPTH;
        }
        double[] tails = math.borrowCopy(depths, count);
        math.exp(-1, tails, count);
        for (int i = 0; i < count; i++) {
            int face = Math.min((int) faces[i], 2 * dimension - 1);
            sampler.levels[face / 2][i] = (face % 2 == 0 ? width : -width) * tails[i];
        }
        countInRim(sampler.levels, weights, count);
        for (int i = 0; i < count; i++) {
            weights[i] = tails[i] * (1 + depths[i]) * (1 + depths[i]) / Math.max(weights[i], 1);
        }
        math.release(tails);
        math.release(depths);
        math.release(faces);
    }

    private void countInRim(double[][] levels, double[] counts, int count) {
        Arrays.fill(counts, 0, count, 0);
        for (double[] coordinate : levels) {
            for (int i = 0; i < count; i++) {
                if (Math.abs(coordinate[i]) < width) {
                    counts[i]++;
                }
            }
        }
    }
}
