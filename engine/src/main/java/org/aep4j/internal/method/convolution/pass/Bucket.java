package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.method.convolution.loss.LossSum;

/**
 * The thresholds that one pass serves. The buckets are dyadic intervals that the sum alone fixes, so a threshold has
 * the same one whatever else is asked. Their width follows the scale on which the cdf is expected to vary.
 */
public record Bucket(double low, double width) {
    /** A bucket beyond this could overflow, with its margins and periods. */
    public static final double FARTHEST = 1e300;

    /** The body of a distribution counts as this many standard deviations wide. By trial; it affects only the cost. */
    private static final double BODY_DEVIATIONS = 6;

    /** The least width, in ulps of the thresholds and in units of a lattice. Chosen. */
    private static final double LEAST_ULPS = 0x1p12;

    private static final double LEAST_UNITS = 8;

    /** Narrower buckets would have subnormal steps. */
    private static final double LEAST_WIDTH = 1e-280;

    /** The widest whose width is at most half its distance from each end of the support, and from a far centre. */
    public static Bucket containing(LossSum sum, double x) {
        double least = Math.max(
                leastWidth(x), sum.unit().map(unit -> LEAST_UNITS * unit.step()).orElse(0.0));
        double body = BODY_DEVIATIONS * sum.standardDeviation();
        double widest = Math.max(Math.max(body, Math.abs(x - sum.centre())), least);
        for (double width = Math.scalb(2.0, Math.getExponent(widest)); ; width /= 2) {
            Bucket bucket = new Bucket(width * Math.floor(x / width), width);
            double scale = Math.min(
                    Math.min(bucket.distanceTo(sum.end(false)), bucket.distanceTo(sum.end(true))),
                    Math.max(body, bucket.distanceTo(sum.centre())));
            if (2 * width <= scale || width / 2 < least) {
                return bucket;
            }
        }
    }

    private static double leastWidth(double x) {
        return Math.max(LEAST_ULPS * Math.ulp(x), LEAST_WIDTH);
    }

    private double distanceTo(double x) {
        return Math.max(Math.max(low - x, x - high()), 0);
    }

    public double high() {
        return low + width;
    }

    public double middle() {
        return low + width / 2;
    }

    public boolean canBeHalved() {
        return width / 2 >= leastWidth(Math.max(Math.abs(low), Math.abs(high())));
    }

    public Bucket half(boolean upper) {
        return new Bucket(upper ? middle() : low, width / 2);
    }
}
