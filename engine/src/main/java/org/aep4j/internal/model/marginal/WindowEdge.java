package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * One edge of the window to which a family is truncated, and the mass between it and a point inside. That mass is a
 * difference of cdfs, or near the edge a {@link DensityIntegral}. Immutable.
 */
final class WindowEdge {
    /**
     * The density is integrated until it holds this share of the smaller tail at the edge. A difference then loses at
     * most four bits. Chosen; it affects the cost and the size of the stated error.
     */
    private static final double INTEGRATED_SHARE = 0.125;

    /**
     * The greatest loss to cancellation that is stated as a relative error, and not as an absolute one. Chosen; either
     * holds.
     */
    private static final double GREATEST_LOSS = 0x1p14;

    final double point;

    /** The family's folded cdf at the point. */
    final double cdf;

    final DensityIntegral near;

    /** The error of {@link #cdf}, apart from underflow. */
    final double error;

    /** 1 at the lower edge, and −1 at the upper. */
    private final int inward;

    /** The least positive mass that is found as a difference, or ∞ if none is. */
    private final double leastDifference;

    /**
     * @param point infinite where the window does not cut the support
     * @param other the other edge
     */
    WindowEdge(TileMarginal family, double point, double other) {
        this.point = point;
        this.inward = other > point ? 1 : -1;
        this.cdf = family.foldedCdf(point);
        CdfError own = family.cdfError();
        // Beside an atom, the effect of rounding the argument would be taken for the atom's mass.
        this.error = Double.isInfinite(point)
                ? 0
                : own.absolute()
                        + own.relativePartAt(cdf)
                        + (family.mayHaveAtoms() ? 0 : family.argumentRoundingError(point));
        // A fitted cdf's density has thousands of times its error.
        this.near = cdf == 0 || family.mayHaveAtoms() || family.hasEstimatedError()
                ? DensityIntegral.NONE
                : DensityIntegral.of(family, point, other, INTEGRATED_SHARE * Math.abs(cdf));
        AtomSet atoms = family.atomSet();
        this.leastDifference = reaches(other)
                ? Double.POSITIVE_INFINITY
                : family.isDiscrete()
                        ? atoms.massAt(inward > 0 ? atoms.next(point) : atoms.previous(Math.nextUp(point)))
                        : near.mass();
    }

    /** Whether the density is integrated all the way to x. */
    boolean reaches(double x) {
        return near.reach() >= Math.abs(x - point);
    }

    /** The mass between the edge and origin + offset, given the family's folded cdf there. */
    double massTo(double origin, double offset, double cdfThere) {
        double distance = inward * (offset - (point - origin));
        if (distance <= near.reach()) {
            return distance > 0 ? near.massWithin(distance) : 0;
        }
        return Math.max(inward * FoldedProbability.difference(cdf, cdfThere), 0);
    }

    /** What the edge adds to the error of {@link #massTo}. Both cdfs of a difference that cancels have its error. */
    CdfError massError() {
        return error == 0 || Math.abs(cdf) < GREATEST_LOSS * leastDifference
                ? new CdfError(0, Math.max(near.relativeError(), error == 0 ? 0 : 2 * error / leastDifference))
                : new CdfError(2 * error, near.relativeError());
    }
}
