package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.kernel.Kernels;

/** The {@link RoundingMass} by a few fixed points. They find it where an expression is flat, as (x − 1)^5 + 1 is at 1. */
final class SampledRoundingMass {
    private static final int TILES = 4;

    private SampledRoundingMass() {}

    static double roundingMass(SequentialConditioning conditioning, Kernels kernels) {
        PathSampler sampler = new PathSampler(conditioning, conditioning.endsWithCdf(), kernels);
        WeightedSums own = sample(sampler, 0);
        int side = own.mean(0) < own.mean(1) ? 0 : 1;
        return conditioning
                .roundingMass()
                .measure(own.mean(side), shift -> sample(sampler, shift).mean(side), 0);
    }

    private static WeightedSums sample(PathSampler sampler, double shift) {
        SplittableRandom random = new SplittableRandom(0);
        double[] weights = new double[Sampler.TILE];
        Arrays.fill(weights, 1);
        WeightedSums tally = new WeightedSums();
        for (int tile = 0; tile < TILES; tile++) {
            sampler.load(random, Sampler.TILE);
            sampler.sample(shift, Sampler.TILE);
            tally.add(sampler, weights, Sampler.TILE);
        }
        return tally;
    }
}
