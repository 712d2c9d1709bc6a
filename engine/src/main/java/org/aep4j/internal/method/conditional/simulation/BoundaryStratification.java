package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Stratified sampling of the unit cube. The boundary stratum is where some coordinate is within a width w of 0 or 1,
 * and the interior stratum is the rest. A heavy tail can put most of a probability so near a face that no evenly spread
 * point falls there, and all replicates then agree on a wrong value.
 *
 * <p>So the boundary stratum gets its own points, by importance sampling. Each picks one of the 2d faces and a depth
 * y ≥ 0 with the density 1/(1 + y)², and lies at the distance w·exp(−y) from that face. Its weight is exp(−y)·(1 + y)²,
 * divided by the number of faces that it is within w of.
 */
final class BoundaryStratification {
    /** The cap on y. Derived: w·exp(−600) is above 1e-266, and so still a normal double. */
    private static final double GREATEST_DEPTH = 600;

    /**
     * A boundary point of less depth, as one in eleven is, shows the integrand next to the interior stratum. Chosen; it
     * affects the stated error where the integrand may jump.
     */
    private static final double NEAR_INTERIOR_DEPTH = 0.1;

    /**
     * The interior points that a slab of width w must expect before the sample variance is trusted. Chosen; it sets the
     * size of the first round, and affects the stated error below that size.
     */
    private static final long POINTS_PER_WIDTH = 16;

    private final int dimension;
    private final int widthBits;
    private final double width;

    BoundaryStratification(int dimension) {
        this.dimension = dimension;
        this.widthBits = widthBits(dimension);
        this.width = Math.scalb(1.0, -widthBits);
    }

    /**
     * −log2 w. Chosen, so that the boundary stratum holds at most 1/16 of the cube up to 1,024 dimensions. A smaller w
     * needs a larger first round.
     */
    private static int widthBits(int dimension) {
        return dimension <= 16 ? 11 : dimension <= 64 ? 12 : dimension <= 256 ? 13 : 15;
    }

    /** The interior points that it takes to sample the interior stratum right up to the boundary stratum. */
    long leastInteriorPoints() {
        return POINTS_PER_WIDTH << widthBits;
    }

    /** The volume of the boundary stratum, 1 − (1 − 2w)^d. */
    double boundaryMass() {
        return -StrictMath.expm1(dimension * StrictMath.log1p(-2 * width));
    }

    /** About how many points fall in a corner of the volume exp(−depth), whose shortest side is exp(−greatestDepth). */
    double expectedPointsIn(double depth, double greatestDepth, long interiorPoints, long boundaryPoints) {
        double depthInStratum = greatestDepth + StrictMath.log(width);
        double onFace = (double) boundaryPoints / (2 * dimension) / (1 + Math.max(depthInStratum, 0));
        return depthInStratum > 0
                ? onFace * StrictMath.exp(greatestDepth - depth)
                : (double) interiorPoints * StrictMath.exp(-depth);
    }

    /**
     * Loads points for the interior stratum. One that falls in the boundary stratum gets the weight 0, and any other 1.
     */
    void loadInterior(Sobol points, int first, Sampler sampler, double[] weights, int count) {
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            points.fill(coordinate, first, sampler.uniforms[coordinate], count);
        }
        countNearFaces(sampler.uniforms, weights, count);
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i] == 0 ? 1 : 0;
        }
    }

    /**
     * Loads points for the boundary stratum, with their weights. An extra, first coordinate picks the face and the
     * depth.
     *
     * @param nearInterior set to whether each point lies next to the interior stratum
     */
    void loadBoundary(Sobol points, int first, Sampler sampler, double[] weights, boolean[] nearInterior, int count) {
        TileMath math = sampler.math();
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            points.fill(coordinate + 1, first, sampler.uniforms[coordinate], count);
        }
        double[] faces = math.borrow();
        double[] depths = math.borrow();
        points.fill(0, first, faces, count);
        math.unfold(faces, count);
        for (int i = 0; i < count; i++) {
            faces[i] = Math.min(faces[i], Math.nextDown(1.0)) * 2 * dimension;
            double fraction = faces[i] - Math.floor(faces[i]);
            // The inverse of the depth's cdf, y/(1 + y).
            depths[i] = Math.min(fraction / (1 - fraction), GREATEST_DEPTH);
            nearInterior[i] = depths[i] < NEAR_INTERIOR_DEPTH;
        }
        double[] relativeDistances = math.borrowCopy(depths, count);
        math.exp(-1, relativeDistances, count);
        for (int i = 0; i < count; i++) {
            int face = Math.min((int) faces[i], 2 * dimension - 1);
            sampler.uniforms[face / 2][i] = (face % 2 == 0 ? width : -width) * relativeDistances[i];
        }
        countNearFaces(sampler.uniforms, weights, count);
        for (int i = 0; i < count; i++) {
            weights[i] = relativeDistances[i] * (1 + depths[i]) * (1 + depths[i]) / Math.max(weights[i], 1);
        }
        math.release(relativeDistances);
        math.release(depths);
        math.release(faces);
    }

    private void countNearFaces(double[][] uniforms, double[] counts, int count) {
        Arrays.fill(counts, 0, count, 0);
        for (double[] coordinate : uniforms) {
            for (int i = 0; i < count; i++) {
                if (Math.abs(coordinate[i]) < width) {
                    counts[i]++;
                }
            }
        }
    }
}
