package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.transform.Grid;

/**
 * All that fixes a pass, beside the sum.
 *
 * @param upper which tail is computed for itself
 * @param halvings of the grid's step, from a 32nd of the bucket
 * @param narrowings how often the bucket has been halved. Each doubles the number of tilts, up to a limit
 * @param tolerance the error that is aimed at, relative to that tail
 * @param tailAtLow what that tail is thought to be at the bucket's low end. With the next, it sets the absolute aims
 * @param cut the probability that may be cut from the amounts, if their tails are cut
 */
public record PassPlan(
        Bucket bucket,
        boolean upper,
        int halvings,
        int narrowings,
        double tolerance,
        double tailAtLow,
        double tailAtHigh,
        double cut) {
    /** Those of a first pass, which only shows where things are. Chosen; they affect only the cost. */
    private static final double ROUGH_TOLERANCE = 0.03;

    private static final double ROUGH_TAIL = 1e-4;

    private static final double ROUGH_CUT = 1e-3;

    /** By the latent dimension, how many units of a lattice a step may span before smoothing is the cheaper. */
    private static final double[] MOST_UNITS_PER_STEP = {512, 16, 4, 4};

    public static PassPlan rough(LossSum sum, Bucket bucket) {
        return new PassPlan(
                bucket, bucket.middle() >= sum.centre(), 0, 0, ROUGH_TOLERANCE, ROUGH_TAIL, ROUGH_TAIL, ROUGH_CUT);
    }

    public boolean isRough() {
        return halvings == 0;
    }

    /** The sum's own lattice if that is affordable. */
    public Grid grid(LossSum sum) {
        double step = Math.scalb(bucket.width() / 32, -halvings);
        double mostUnits = MOST_UNITS_PER_STEP[sum.law().dimension()] / (isRough() ? 4 : 1);
        return sum.unit()
                .filter(unit -> step <= mostUnits * unit.step())
                .map(unit -> new Grid(unit.step(), true))
                .orElse(new Grid(step, false));
    }

    public double smallerTail() {
        return Math.min(tailAtLow, tailAtHigh);
    }
}
