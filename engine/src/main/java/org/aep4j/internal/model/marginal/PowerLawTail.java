package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.Horizons;

/**
 * A power law fitted where a tail is last resolved: before it sinks into the absolute error of the cdf, underflows or
 * passes {@link Horizons#FARTHEST}. It serves only to state an error, on the assumption that the tail grows no heavier
 * further out. Distances are measured from the median. Immutable.
 */
final class PowerLawTail {
    /** A probability counts as resolved from this many times its absolute error. Chosen; it enters the stated error. */
    private static final double RESOLVED = 16;

    /** The ratio of the two probabilities that the law is fitted to. Chosen; it enters the stated error. */
    private static final double FIT_RATIO = 1024;

    /** Twice the factor by which the law falls short for a tail 1/(t·log² t). It enters the stated error. */
    private static final double SAFETY = 4;

    /** A fitted index within this of the order may be equal to it but for rounding. Chosen, not fitted. */
    private static final double INDEX_ROUNDING = 1e-9;

    private final double median;
    private final int outward;
    private final double floor;

    /** The last resolved point. */
    private final double lastDistance;

    private final double lastProbability;

    /** The tail falls as distance^−index. It is 0 where no law can be fitted, and ∞ where the tail ends in a jump. */
    private final double index;

    PowerLawTail(TileMarginal marginal, double median, boolean upper) {
        this.median = median;
        this.outward = upper ? 1 : -1;
        this.floor = marginal.cdfError().floor();
        double atHorizon = upper ? marginal.survival(Horizons.FARTHEST) : marginal.cdf(-Horizons.FARTHEST);
        double last = Math.min(Math.max(RESOLVED * floor, atHorizon), 0.5);
        double earlier = Math.min(FIT_RATIO * last, Math.sqrt(last) / 2);
        this.lastDistance = Math.abs(CdfInverter.solve(marginal, -outward * last) - median);
        this.lastProbability = last + floor;
        double earlierDistance = Math.abs(CdfInverter.solve(marginal, -outward * earlier) - median);
        double fall = (earlier - floor) / lastProbability;
        double growth = lastDistance > earlierDistance ? lastDistance / earlierDistance : 1;
        double fitted = fall > 1 ? StrictMath.log(fall) / StrictMath.log(growth) : 0;
        // A cdf that is more accurate than it says may show a heavier tail at the horizon.
        this.index = atHorizon > 0 && atHorizon < last && lastDistance > 0
                ? Math.min(fitted, StrictMath.log(last / atHorizon) / StrictMath.log(Horizons.FARTHEST / lastDistance))
                : fitted;
    }

    /**
     * An estimate of what a {@link TailQuadrature} of order 1 or 2 from this start may miss: the absolute error of the
     * cdf up to the last resolved point, and the whole tail beyond. It is infinite if the law has no such moment.
     */
    double hiddenIntegral(int order, double start) {
        if (index <= order + INDEX_ROUNDING) {
            return Double.POSITIVE_INFINITY;
        }
        double startDistance = outward * (start - median);
        double from = Math.max(startDistance, lastDistance);
        // Taken in logarithms, since the probability there may underflow where the integral does not.
        double logFall = from > lastDistance ? index * StrictMath.log(lastDistance / from) : 0;
        double mass = StrictMath.exp(StrictMath.log(lastProbability) + logFall + StrictMath.log(from));
        double beyond = order == 1
                ? mass / (index - 1)
                : 2 * mass * (from / (index - 2) + Math.abs(startDistance) / (index - 1));
        return floor * StrictMath.pow(from - startDistance, order) + SAFETY * beyond + Double.MIN_NORMAL;
    }
}
