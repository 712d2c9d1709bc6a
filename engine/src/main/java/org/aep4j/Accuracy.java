package org.aep4j;

import org.aep4j.internal.check.Require;

/** The error that a result may have. Immutable. */
public final class Accuracy {
    /** A relative error of 1e-6 or an absolute one of 1e-12, whichever allows more. */
    public static final Accuracy DEFAULT = either(1e-12, 1e-6);

    private final double absolute;
    private final double relative;

    private Accuracy(double absolute, double relative) {
        this.absolute = absolute;
        this.relative = relative;
    }

    /** An error of at most this much. */
    public static Accuracy absolute(double tolerance) {
        return new Accuracy(checkedAbsolute(tolerance), 0);
    }

    /** An error of at most this fraction of the smaller of cdf and survival, or of a risk figure. */
    public static Accuracy relative(double tolerance) {
        return new Accuracy(0, checkedRelative(tolerance));
    }

    /** Meeting one of the two tolerances is enough. */
    public static Accuracy either(double absolute, double relative) {
        return new Accuracy(checkedAbsolute(absolute), checkedRelative(relative));
    }

    private static double checkedAbsolute(double tolerance) {
        return Require.that(tolerance > 0 && tolerance <= Require.LARGEST, "tol", "above 0", tolerance);
    }

    private static double checkedRelative(double tolerance) {
        return Require.that(tolerance > 0 && tolerance <= 1, "rtol", "above 0 and at most 1", tolerance);
    }

    /** The largest error that is accepted for a result with these probabilities. */
    public double allowedError(double cdf, double survival) {
        return Math.max(absolute, relative * Math.min(cdf, survival));
    }
}
