package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.kernel.FoldedProbability;

/** The fallback for {@link TileMarginal#endExponent}: the slope of log mass against log distance from a finite end. */
final class EndExponent {
    /** A measured exponent below this is not 1 with rounding. Chosen; it decides whether rounding mass is measured. */
    static final double CLEARLY_BELOW_ONE = 0.99;

    /**
     * The relative distance of the nearer point, and the least mass that is trusted. Chosen to be near enough for a
     * power law to hold, and 2^16 times an absolute rounding of the cdf. The exponent enters the stated error.
     */
    private static final double NEAR_END = 0x1p-36;

    /** The farther point's distance over the nearer one's. Chosen, not fitted. */
    private static final int DISTANCE_RATIO = 16;

    private EndExponent() {}

    /** The exponent at one end, up to 1. An atom at the end is left out. */
    static double measure(TileMarginal marginal, boolean upper) {
        double end = marginal.end(upper);
        int inward = upper ? -1 : 1;
        double atEnd = marginal.foldedCdf(upper ? Math.nextDown(end) : end);
        double distance = NEAR_END * Math.max(Math.abs(end), Math.min(marginal.upperEnd() - marginal.lowerEnd(), 1));
        double near = inward * FoldedProbability.difference(atEnd, marginal.foldedCdf(end + inward * distance));
        double far = inward
                * FoldedProbability.difference(atEnd, marginal.foldedCdf(end + inward * DISTANCE_RATIO * distance));
        return near > NEAR_END && far > near
                ? Math.min(StrictMath.log(far / near) / StrictMath.log(DISTANCE_RATIO), 1)
                : 1;
    }
}
