package org.aep4j.internal.numerics;

import org.aep4j.Accuracy;

/**
 * An absolute and a relative tolerance, of which meeting one is enough. Unlike an {@link Accuracy} it shows its parts,
 * and either may be 0 or infinite.
 */
public record Tolerance(double absolute, double relative) {
    /** The largest power of two. Scaling by it is exact. */
    private static final double SCALE = 0x1p1023;

    /** The parts of an accuracy, exactly, as its allowed errors at the least and the greatest size show them. */
    public static Tolerance of(Accuracy accuracy) {
        double absolute = accuracy.allowedError(0, 0);
        double greatest = accuracy.allowedError(SCALE, SCALE);
        return new Tolerance(absolute, greatest > absolute ? greatest / SCALE : 0);
    }

    /** max(absolute, relative·|value|). */
    public double allowedError(double value) {
        return Math.max(absolute, relative * Math.abs(value));
    }

    public Tolerance dividedBy(double divisor) {
        return new Tolerance(absolute / divisor, relative / divisor);
    }
}
