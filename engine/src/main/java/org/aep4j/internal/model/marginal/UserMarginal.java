package org.aep4j.internal.model.marginal;

import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A user's marginal, called one value at a time, with its answers checked. */
final class UserMarginal extends TileMarginal {
    /** Near enough to an end for its power law to hold, and far enough for a cdf with absolute rounding to show it. */
    private static final double NEAR_END = 0x1p-36;

    private final Marginal marginal;

    UserMarginal(Marginal marginal) {
        super(marginal.lowerEnd(), marginal.upperEnd());
        this.marginal = marginal;
        Require.that(lowerEnd() < Double.POSITIVE_INFINITY, "lowerEnd", "a number or -Infinity", lowerEnd());
        Require.that(upperEnd() >= lowerEnd(), "upperEnd", "at least the lower end", upperEnd());
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = foldedAt(origin + x[i]);
        }
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return true;
    }

    private double foldedAt(double x) {
        if (x >= upperEnd()) {
            return FoldedProbability.ONE;
        }
        if (x < lowerEnd()) {
            return FoldedProbability.ZERO;
        }
        double lower = checked("cdf", Checkpoint.userValue(() -> marginal.cdf(x)), x);
        return lower <= 0.5 ? lower : -checked("survival", Checkpoint.userValue(() -> marginal.survival(x)), x);
    }

    private static double checked(String function, double value, double x) {
        if (!Require.isProbability(value)) {
            throw Require.notProbability("a marginal's " + function, value, Require.text(x));
        }
        return Require.clampProbability(value);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        // The tables come only next to an end, and an atom there must be met exactly.
        double atLowerEnd = foldedCdf(lowerEnd());
        double[] levels = math.borrowCopy(u, count);
        super.invert(math, u, count);
        for (int i = 0; i < count; i++) {
            u[i] = FoldedProbability.difference(atLowerEnd, levels[i]) <= 0 ? lowerEnd() : u[i];
        }
        math.release(levels);
    }

    /** Read from the cdf, since nothing else is known. */
    @Override
    public double endExponent() {
        return Math.min(exponentAt(lowerEnd(), 1), exponentAt(upperEnd(), -1));
    }

    private double exponentAt(double end, int inward) {
        if (Double.isInfinite(end)) {
            return 1;
        }
        double edge = foldedAt(inward > 0 ? end : Math.nextDown(end));
        double distance = NEAR_END * Math.max(Math.abs(end), Math.min(upperEnd() - lowerEnd(), 1));
        double near = inward * FoldedProbability.difference(edge, foldedAt(end + inward * distance));
        double far = inward * FoldedProbability.difference(edge, foldedAt(end + inward * 16 * distance));
        return near > NEAR_END && far > near ? Math.min(StrictMath.log(far / near) / StrictMath.log(16), 1) : 1;
    }
}
