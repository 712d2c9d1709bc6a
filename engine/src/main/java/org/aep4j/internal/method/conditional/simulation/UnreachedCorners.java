package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * An estimate of the probability in corners of the unit cube that no point has reached. A tail that needs the rare
 * components of several mixtures at once lies in such a corner, and all replicates agree that it is 0. A short random
 * search looks for the corner where the volume times the integrand is largest. Immutable.
 *
 * <p>The constants affect the stated error only, and never the estimate. Those without a derivation were chosen, not
 * fitted.
 */
final class UnreachedCorners {
    /** The tiles of trials. The first half are random, and the rest perturb the best corner so far. */
    private static final int SEARCH_TILES = 8;

    /** The most coordinates in which a corner is near a face. */
    private static final int MOST_DEEP_COORDINATES = 4;

    /** The mean of a random corner's exponential depths. exp(−9) is a component of weight 1e-4. */
    private static final double MEAN_DEPTH = 9;

    /** ln 2, rounded up: a smaller depth would pass the median. */
    private static final double LEAST_DEPTH = 0.7;

    /** Derived: four such depths give a volume of exp(−600), which is still a normal double. */
    private static final double GREATEST_DEPTH = 150;

    /**
     * One random corner in this many picks the upper or lower face anew for each coordinate. The others keep to one,
     * since the aggregate rises with every oriented risk.
     */
    private static final int MIXED_SIGNS_ONE_IN = 4;

    /** With {@link #MOST_GROWTH}, the relative range of a perturbed depth. It favours larger corners. */
    private static final double MOST_SHRINKAGE = 0.8;

    private static final double MOST_GROWTH = 0.2;

    /**
     * The factor on the mass that is found: the search stops short of the best corner, and the integrand rises within
     * it.
     */
    private static final double SAFETY_FACTOR = 4;

    /**
     * The box between a point and the nearer faces, in the few coordinates where that point is not at 1/2.
     *
     * @param depths for each of those, −ln of the distance from the face, negated for the upper face
     * @param mass the integrand at the point, times the volume
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record CubeCorner(int[] coordinates, double[] depths, double mass) {
        double depth() {
            return Arrays.stream(depths).map(Math::abs).sum();
        }

        double greatestDepth() {
            return Arrays.stream(depths).map(Math::abs).max().orElseThrow();
        }
    }

    private final List<CubeCorner> found = new ArrayList<>();

    /** Searches for the mass of one tail. The cube must have at least two dimensions. */
    UnreachedCorners(Sampler sampler, boolean upper) {
        SplittableRandom random = new SplittableRandom(0);
        CubeCorner best = null;
        for (int tile = 0; tile < SEARCH_TILES; tile++) {
            CubeCorner[] trials = new CubeCorner[Sampler.TILE];
            for (int i = 0; i < trials.length; i++) {
                trials[i] = best == null || tile < SEARCH_TILES / 2
                        ? randomCorner(sampler.uniforms.length, random)
                        : perturbed(best, random);
            }
            load(sampler, trials);
            sampler.sample(0, trials.length);
            for (int i = 0; i < trials.length; i++) {
                double mass = (upper ? sampler.upperTail : sampler.lowerTail)[i] * StrictMath.exp(-trials[i].depth());
                if (mass > 0) {
                    CubeCorner corner = new CubeCorner(trials[i].coordinates, trials[i].depths, mass);
                    found.add(corner);
                    best = best == null || mass > best.mass ? corner : best;
                }
            }
        }
    }

    private static CubeCorner randomCorner(int dimension, SplittableRandom random) {
        int[] coordinates = random.ints(0, dimension)
                .distinct()
                .limit(random.nextInt(2, Math.min(dimension, MOST_DEEP_COORDINATES) + 1))
                .toArray();
        double sign = random.nextBoolean() ? 1 : -1;
        boolean mixedSigns = random.nextInt(MIXED_SIGNS_ONE_IN) == 0;
        double[] depths = new double[coordinates.length];
        Arrays.setAll(
                depths,
                k -> (mixedSigns && random.nextBoolean() ? -sign : sign)
                        * clamp(-MEAN_DEPTH * StrictMath.log1p(-random.nextDouble())));
        return new CubeCorner(coordinates, depths, 0);
    }

    private static CubeCorner perturbed(CubeCorner corner, SplittableRandom random) {
        double[] depths = corner.depths.clone();
        double step = random.nextDouble();
        Arrays.setAll(
                depths,
                k -> Math.copySign(
                        clamp(Math.abs(depths[k]) * (1 + step * random.nextDouble(-MOST_SHRINKAGE, MOST_GROWTH))),
                        depths[k]));
        return new CubeCorner(corner.coordinates, depths, 0);
    }

    private static double clamp(double depth) {
        return Math.min(Math.max(depth, LEAST_DEPTH), GREATEST_DEPTH);
    }

    private static void load(Sampler sampler, CubeCorner[] corners) {
        for (double[] coordinate : sampler.uniforms) {
            Arrays.fill(coordinate, 0.5);
        }
        for (int i = 0; i < corners.length; i++) {
            for (int k = 0; k < corners[i].coordinates.length; k++) {
                double depth = corners[i].depths[k];
                sampler.uniforms[corners[i].coordinates[k]][i] = Math.copySign(StrictMath.exp(-Math.abs(depth)), depth);
            }
        }
    }

    /**
     * The largest mass, with its safety factor, among the corners in which fewer points than {@code fewest} are
     * expected.
     */
    double unreachedMass(
            BoundaryStratification stratification, long interiorPoints, long boundaryPoints, double fewest) {
        return SAFETY_FACTOR
                * found.stream()
                        .filter(corner -> stratification.expectedPointsIn(
                                        corner.depth(), corner.greatestDepth(), interiorPoints, boundaryPoints)
                                < fewest)
                        .mapToDouble(CubeCorner::mass)
                        .max()
                        .orElse(0);
    }
}
