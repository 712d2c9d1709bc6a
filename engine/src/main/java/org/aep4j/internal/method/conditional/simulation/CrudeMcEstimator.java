package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.numerics.Probability;

/** Plain Monte Carlo: the share of random points that end inside, with Wilson's interval. */
final class CrudeMcEstimator implements Estimator {
    /** The normal quantile for 99%. */
    private static final double QUANTILE = 2.576;

    private static final int FIRST_POINTS = 1 << 14;
    private static final int MOST_TASKS = 256;
    private static final int LEAST_TASK = 16 * Sampler.TILE;
    private static final double MOST_GROWTH = 3;
    /** A round aims a little below the tolerance, so that another is seldom needed. */
    private static final double MARGIN = 1.05;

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
            double excess = result().error() / wantedError;
            wanted = (long) ((double) points * Math.min(Math.max(MARGIN * excess * excess, MARGIN), MOST_GROWTH));
        }
        planned = Math.max(Math.min(wanted, mostPoints), points + 1);
        return planned;
    }

    @Override
    public void follow(long total) {
        planned = total;
    }

    @Override
    public boolean extend() {
        long fresh = planned - points;
        int tasks = (int) Math.min(fresh / LEAST_TASK + 1, MOST_TASKS);
        long[] taskSeeds = seeds.longs(tasks).toArray();
        long[] found = new long[tasks];
        boolean finished = samplers.run(tasks, (sampler, task) -> {
            SplittableRandom random = new SplittableRandom(taskSeeds[task]);
            for (long left = (fresh + task) / tasks; left > 0; left -= Sampler.TILE) {
                int count = (int) Math.min(left, Sampler.TILE);
                sampler.load(random, count);
                if (!samplers.sample(sampler, count)) {
                    return false;
                }
                found[task] += countHits(sampler, count);
            }
            return true;
        });
        if (finished) {
            points = planned;
            hits += Arrays.stream(found).sum();
        }
        return finished;
    }

    private static int countHits(Sampler sampler, int count) {
        int hits = 0;
        for (int i = 0; i < count; i++) {
            hits += (int) sampler.inside[i];
        }
        return hits;
    }

    /** The error is the distance to the further end of the interval, which is not 0 when there is no hit. */
    @Override
    public Probability result() {
        double n = (double) points;
        double rarer = (double) Math.min(hits, points - hits);
        double square = QUANTILE * QUANTILE;
        double upper = (rarer + square / 2 + QUANTILE * Math.sqrt(rarer * (n - rarer) / n + square / 4)) / (n + square);
        return new Probability((double) hits / n, (double) (points - hits) / n, upper - rarer / n);
    }
}
