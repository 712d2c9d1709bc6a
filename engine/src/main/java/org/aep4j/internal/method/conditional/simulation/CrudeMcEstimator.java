package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.numerics.Probability;

/**
 * Crude Monte Carlo: the share of pseudo-random points with f(x) ≤ s, and Wilson's score interval. The constants of its
 * schedule were chosen, not fitted. They decide the cost and which points are drawn, but not the coverage.
 */
final class CrudeMcEstimator implements Estimator {
    /** The standard normal quantile at 0.995, for a two-sided 99% interval. */
    private static final double NORMAL_QUANTILE = 2.576;

    /** The size of the first round. */
    private static final int FIRST_POINTS = 1 << 14;

    /** The most tasks in a round. Each has a seed of its own. */
    private static final int MOST_TASKS = 256;

    /** A round has one more task for each this many points. */
    private static final int POINTS_PER_TASK = 16 * Sampler.TILE;

    /** The greatest factor by which a round multiplies the points. */
    private static final double MOST_GROWTH = 3;

    /** The factor on the points that the 1/√n law asks for, so that another round is seldom needed. */
    private static final double OVERSHOOT = 1.05;

    private final SamplerPool samplers;
    private final SplittableRandom seeds;
    private long points;
    private long hits;
    private long planned;

    CrudeMcEstimator(SamplerPool samplers, long seed) {
        this.samplers = samplers;
        this.seeds = new SplittableRandom(seed);
    }

    @Override
    public long plan(double wantedError, long mostPoints) {
        long wanted = FIRST_POINTS;
        if (points > 0) {
            double errorRatio = result().error() / wantedError;
            wanted = (long)
                    ((double) points * Math.min(Math.max(OVERSHOOT * errorRatio * errorRatio, OVERSHOOT), MOST_GROWTH));
        }
        planned = Math.max(Math.min(wanted, mostPoints), points + 1);
        return planned;
    }

    @Override
    public void planExactly(long total) {
        planned = total;
    }

    @Override
    public boolean runRound() {
        long newPoints = planned - points;
        int tasks = (int) Math.min(newPoints / POINTS_PER_TASK + 1, MOST_TASKS);
        long[] taskSeeds = seeds.longs(tasks).toArray();
        long[] taskHits = new long[tasks];
        boolean finished = samplers.run(tasks, (sampler, task) -> {
            SplittableRandom random = new SplittableRandom(taskSeeds[task]);
            for (long left = (newPoints + task) / tasks; left > 0; left -= Sampler.TILE) {
                int count = (int) Math.min(left, Sampler.TILE);
                sampler.load(random, count);
                if (!samplers.sample(sampler, count)) {
                    return false;
                }
                taskHits[task] += countHits(sampler, count);
            }
            return true;
        });
        if (finished) {
            points = planned;
            hits += Arrays.stream(taskHits).sum();
        }
        return finished;
    }

    private static int countHits(Sampler sampler, int count) {
        int hits = 0;
        for (int i = 0; i < count; i++) {
            hits += (int) sampler.lowerTail[i];
        }
        return hits;
    }

    /** The error is the distance to the further end of the interval, which is not 0 when there is no hit. */
    @Override
    public Probability result() {
        double n = (double) points;
        double rarer = (double) Math.min(hits, points - hits);
        double square = NORMAL_QUANTILE * NORMAL_QUANTILE;
        double upperEnd =
                (rarer + square / 2 + NORMAL_QUANTILE * Math.sqrt(rarer * (n - rarer) / n + square / 4)) / (n + square);
        return new Probability((double) hits / n, (double) (points - hits) / n, upperEnd - rarer / n);
    }
}
