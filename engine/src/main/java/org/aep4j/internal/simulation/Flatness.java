package org.aep4j.internal.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.kernel.Kernels;

/**
 * The mass that rounding can move across the threshold where an expression is flat, as (x − 1)^5 + 1 is at 1. The same few points are
 * taken at thresholds a rounding apart, so the differences hold no sampling noise of the rest.
 */
final class Flatness {
    private static final int TILES = 4;
    private static final int FAR_TIES = 16;

    /** Mass within one tie is an atom, which counts on purpose, if the next ties hold less than this share of it. */
    private static final double ATOM_SHARE = 1e-3;

    private final PathSampler sampler;
    private final double threshold;

    private Flatness(Cascade cascade, Kernels kernels) {
        sampler = new PathSampler(cascade, cascade.endsWithCdf(), kernels);
        threshold = cascade.threshold();
    }

    static double massInDoubt(Cascade cascade, Kernels kernels) {
        double tie = cascade.rounding().tie();
        if (cascade.isSum() || Double.isInfinite(tie)) {
            return 0;
        }
        Flatness flatness = new Flatness(cascade, kernels);
        double near = flatness.massBetween(-tie, tie);
        if (near == 0) {
            return 0;
        }
        double beyond = flatness.massBetween(-FAR_TIES * tie, FAR_TIES * tie) - near;
        return beyond < ATOM_SHARE * near ? Math.abs(beyond) : 2 * near;
    }

    private double massBetween(double from, double to) {
        Tally low = sample(threshold + from);
        Tally high = sample(threshold + to);
        int side = low.mean(0) < low.mean(1) ? 0 : 1;
        return Math.abs(high.mean(side) - low.mean(side));
    }

    private Tally sample(double at) {
        SplittableRandom random = new SplittableRandom(0);
        double[] weights = new double[Sampler.TILE];
        Arrays.fill(weights, 1);
        Tally tally = new Tally();
        for (int tile = 0; tile < TILES; tile++) {
            sampler.load(random, Sampler.TILE);
            sampler.sampleAt(at, Sampler.TILE);
            tally.add(sampler, weights, Sampler.TILE);
        }
        return tally;
    }
}
