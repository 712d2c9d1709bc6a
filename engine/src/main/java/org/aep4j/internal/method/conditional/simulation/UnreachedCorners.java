package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The probability in corners of the unit cube that no point has reached. Where a tail comes from the rare components of two
 * or more risks at once, it lies in such a corner, and every replicate agrees that there is none. A short random search
 * looks for the corner whose volume times the integrand is the largest. Immutable.
 */
final class UnreachedCorners {
    private static final int ROUNDS = 8;
    private static final int MOST_DEEP_COORDINATES = 4;

    /** The mean of the first round's depths: a weight of 1e-4. */
    private static final double MEAN_DEPTH = 9;

    /** The volume of a corner stays a normal double. */
    private static final double GREATEST_DEPTH = 150;

    /** The search stops short of the corner's edge, and the integrand rises within it. */
    private static final double MARGIN = 4;

    /**
     * The part of the cube beyond a point that is at the median in all but a few coordinates.
     *
     * @param depths for each of those, −log of its distance from the nearer face, negated for the upper face
     * @param mass the integrand at the point, times the volume
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Corner(int[] coordinates, double[] depths, double mass) {
        double depth() {
            return Arrays.stream(depths).map(Math::abs).sum();
        }

        double greatestDepth() {
            return Arrays.stream(depths).map(Math::abs).max().orElseThrow();
        }
    }

    private final List<Corner> found = new ArrayList<>();

    /** Searches on one side of the threshold. The cube has at least two dimensions. */
    UnreachedCorners(Sampler sampler, boolean outside) {
        SplittableRandom random = new SplittableRandom(0);
        Corner best = null;
        for (int round = 0; round < ROUNDS; round++) {
            Corner[] trials = new Corner[Sampler.TILE];
            for (int i = 0; i < trials.length; i++) {
                trials[i] = best == null || round < ROUNDS / 2
                        ? anywhere(sampler.levels.length, random)
                        : near(best, random);
            }
            load(sampler, trials);
            sampler.sample(0, trials.length);
            for (int i = 0; i < trials.length; i++) {
                double mass = (outside ? sampler.outside : sampler.inside)[i] * StrictMath.exp(-trials[i].depth());
                if (mass > 0) {
                    Corner corner = new Corner(trials[i].coordinates, trials[i].depths, mass);
                    found.add(corner);
                    best = best == null || mass > best.mass ? corner : best;
                }
            }
        }
    }

    /** Most lie on the same side in every coordinate, since the risks are turned so that the aggregate rises with each. */
    private static Corner anywhere(int dimension, SplittableRandom random) {
        int[] coordinates = random.ints(0, dimension)
                .distinct()
                .limit(random.nextInt(2, Math.min(dimension, MOST_DEEP_COORDINATES) + 1))
                .toArray();
        double side = random.nextBoolean() ? 1 : -1;
        boolean mixed = random.nextInt(4) == 0;
        double[] depths = new double[coordinates.length];
        Arrays.setAll(
                depths,
                k -> (mixed && random.nextBoolean() ? -side : side)
                        * clamp(-MEAN_DEPTH * StrictMath.log1p(-random.nextDouble())));
        return new Corner(coordinates, depths, 0);
    }

    private static Corner near(Corner corner, SplittableRandom random) {
        double[] depths = corner.depths.clone();
        double step = random.nextDouble();
        Arrays.setAll(
                depths,
                k -> Math.copySign(clamp(Math.abs(depths[k]) * (1 + step * random.nextDouble(-0.8, 0.2))), depths[k]));
        return new Corner(corner.coordinates, depths, 0);
    }

    /** A depth below log 2 would pass the median. */
    private static double clamp(double depth) {
        return Math.min(Math.max(depth, 0.7), GREATEST_DEPTH);
    }

    private static void load(Sampler sampler, Corner[] corners) {
        for (double[] coordinate : sampler.levels) {
            Arrays.fill(coordinate, 0.5);
        }
        for (int i = 0; i < corners.length; i++) {
            for (int k = 0; k < corners[i].coordinates.length; k++) {
                double depth = corners[i].depths[k];
                sampler.levels[corners[i].coordinates[k]][i] = Math.copySign(StrictMath.exp(-Math.abs(depth)), depth);
            }
        }
    }

    /** The most that one corner holds, of those in which fewer points than this are to be expected. */
    double unreachedMass(BoundaryStratification strata, long bulkPoints, long rimPoints, double fewest) {
        return MARGIN
                * found.stream()
                        .filter(corner ->
                                strata.expectedIn(corner.depth(), corner.greatestDepth(), bulkPoints, rimPoints)
                                        < fewest)
                        .mapToDouble(Corner::mass)
                        .max()
                        .orElse(0);
    }
}
