package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.method.convolution.transform.Grid;

/**
 * A bucket with its margins, in steps of a grid: the thresholds at which a pass can be read. On an exact grid its ends
 * are whole numbers.
 */
public record Window(Grid grid, double from, double to) {
    /** The margins, in widths of the bucket. Chosen: a rough quantile is then in the window of its own bucket. */
    private static final double MARGIN = 0.125;

    /** The kernel is below 1e-20 beyond this many σ. A clamp is that far out, so the cdf's jump there is not seen. */
    private static final double KERNEL_REACH = 14;

    public static Window of(Bucket bucket, Grid grid) {
        double from = (bucket.low() - MARGIN * bucket.width()) / grid.step();
        double to = (bucket.high() + MARGIN * bucket.width()) / grid.step();
        return grid.exact() ? new Window(grid, Math.floor(from) - 1, Math.ceil(to)) : new Window(grid, from, to);
    }

    /** The point from which exponents are measured. */
    double middle() {
        return from / 2 + to / 2;
    }

    public double width() {
        return to - from;
    }

    /** How far beyond the window the cdf matters. */
    double reach() {
        return grid.exact() ? 2 : KERNEL_REACH * grid.kernelWidth();
    }

    /** The point that is a share of the way across. */
    double at(double share) {
        double x = from + share * width();
        return grid.exact() ? Math.rint(x) : x;
    }

    /** A log-convex function is at most this inside, given its values at the ends. */
    double interpolate(double atFrom, double atTo, double x) {
        double share = Math.min(Math.max((x - from) / width(), 0), 1);
        return StrictMath.pow(Math.max(atFrom, Double.MIN_NORMAL), 1 - share)
                * StrictMath.pow(Math.max(atTo, Double.MIN_NORMAL), share);
    }
}
