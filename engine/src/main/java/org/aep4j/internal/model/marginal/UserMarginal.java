package org.aep4j.internal.model.marginal;

import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A user's marginal, called one value at a time, with its answers checked. Only the {@link Marginal} methods are. */
final class UserMarginal extends TileMarginal {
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
    public CdfError cdfError() {
        return CdfError.ROUNDING_OF_ONE;
    }

    @Override
    public boolean mayHaveUnknownAtoms() {
        return true;
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        // The interpolants only approach an end, and an atom at the lower one must be met exactly.
        double atLowerEnd = foldedCdf(lowerEnd());
        double[] uniforms = math.borrowCopy(u, count);
        super.invert(math, u, count);
        for (int i = 0; i < count; i++) {
            u[i] = FoldedProbability.difference(atLowerEnd, uniforms[i]) <= 0 ? lowerEnd() : u[i];
        }
        math.release(uniforms);
    }

    /** Never known here. Its measured {@link #endExponent} covers both ends. */
    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return false;
    }
}
