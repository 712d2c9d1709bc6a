package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * The {@link RoundingMass} of an expression, from a small fixed sample. That finds it where the expression is flat, as
 * (x − 1)^5 + 1 is at 1.
 */
final class SampledRoundingMass {
    /**
     * The sample is 1,024 points. Chosen; it affects the stated error, since a flat region of less mass can be missed.
     */
    private static final int TILES = 4;

    private SampledRoundingMass() {}

    static double roundingMass(SequentialConditioning conditioning, Kernels kernels) {
        PathSampler sampler = new PathSampler(conditioning, conditioning.endsWithCdf(), kernels);
        WeightedSums unshifted = sample(sampler, 0);
        boolean upper = unshifted.mean(true) <= unshifted.mean(false);
        return conditioning
                .roundingMass()
                .measure(unshifted.mean(upper), shift -> sample(sampler, shift).mean(upper), 0);
    }

    private static WeightedSums sample(PathSampler sampler, double shift) {
        SplittableRandom random = new SplittableRandom(0);
        double[] weights = new double[Sampler.TILE];
        Arrays.fill(weights, 1);
        WeightedSums sums = new WeightedSums();
        for (int tile = 0; tile < TILES; tile++) {
            sampler.load(random, Sampler.TILE);
            sampler.sample(shift, Sampler.TILE);
            sums.add(sampler, weights, Sampler.TILE);
        }
        return sums;
    }
}
