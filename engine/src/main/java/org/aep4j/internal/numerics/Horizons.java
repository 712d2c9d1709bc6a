package org.aep4j.internal.numerics;

/**
 * The magnitudes at which the engine stops following a tail, from the largest down. They must stay in this order. The
 * gaps between them are chosen, not fitted, and affect the stated error of tails that reach them.
 */
public final class Horizons {
    /** Stands in for an infinite end of a support. The product of two is finite. */
    public static final double FARTHEST = 1e150;

    /**
     * Bounds on quantiles are clamped to this. It is a tenth of {@link #FARTHEST}, so a bound that reaches it may rest
     * on a marginal's quantile that was clamped there, and then bounds nothing.
     */
    public static final double QUANTILE_BOUND = 1e149;

    /**
     * The outermost value at which a marginal's tail is read, to guess whether its mean is finite. It is as far out as
     * possible, so that the tail has its final form, and still inside the range in which quantiles are found.
     */
    public static final double MARGINAL_TAIL = 1e145;

    /**
     * Tail indices are read only from bounds on quantiles below this. The margin to {@link #FARTHEST} keeps out those
     * that rest on a clamped quantile, even where the aggregate scales its risks down by up to 1e10.
     */
    public static final double TAIL_INDEX = 1e140;

    /**
     * A tail is integrated up to here, and extrapolated as a power law beyond. An end of the support or a breakpoint
     * beyond it counts as infinite, since it may be the image of {@link #FARTHEST}. It is far above the largest
     * parameter, 1e100, and leaves 20 decades below {@link #TAIL_INDEX} to read an index from.
     */
    public static final double TAIL_INTEGRAL = 1e120;

    private Horizons() {}
}
