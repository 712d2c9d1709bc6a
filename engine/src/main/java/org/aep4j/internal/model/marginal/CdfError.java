package org.aep4j.internal.model.marginal;

/**
 * The error of a marginal's computed cdf: at most absolute + relative·p, where p is the smaller of the two tails. It
 * covers rounding and, for a marginal that is itself computed numerically, discretisation. It says nothing of atoms.
 *
 * @param underflow the probability below which a tail may have underflowed. Conditioning on a rare event raises it,
 *     and a fitted cdf resolves nothing below it
 */
public record CdfError(double absolute, double relative, double underflow) {
    /** That of a formula for each tail. The contract test holds a family to the error that it states. */
    public static final CdfError ROUNDING = new CdfError(0, 1e-14);

    /** That of a cdf whose tails may have been computed as 1 − p. */
    static final CdfError ROUNDING_OF_ONE = new CdfError(Math.ulp(1.0), ROUNDING.relative);

    /** A tail exp(−L) inherits the absolute error of L, here about three ulps. The contract test allows as much. */
    private static final double EXPONENT_ROUNDING = 1e-14 / 16;

    /** Up to here, underflow is left to the methods. Chosen: no cdf keeps its relative accuracy below it. */
    private static final double USUAL_UNDERFLOW = 1e-290;

    public CdfError(double absolute, double relative) {
        this(absolute, relative, Double.MIN_NORMAL);
    }

    /**
     * That of the library's incomplete gamma or beta function, whose exponent is of the size of its shapes. Against
     * mpmath, at 330 random points with shapes up to 1e9, the excess over {@link #ROUNDING} reached a quarter of this.
     */
    static CdfError ofShape(double shape) {
        return new CdfError(0, ROUNDING.relative + 2 * shape * Math.ulp(1.0));
    }

    /** The relative error, if it is more than twice a formula's, and otherwise 0: every method allows for that much. */
    public double relativeBeyondRounding() {
        return relative > 2 * ROUNDING.relative ? relative : 0;
    }

    /** The {@link #floor}, if it is more than every method allows for, and otherwise 0. */
    public double absoluteBeyondRounding() {
        return absolute > Math.ulp(1.0) || underflow > USUAL_UNDERFLOW ? floor() : 0;
    }

    /** The {@link #underflow}, if it is more than every method allows for, and otherwise 0. */
    public double underflowBeyondRounding() {
        return underflow > USUAL_UNDERFLOW ? underflow : 0;
    }

    /** The bound for one folded value, with the rounding of a far tail's exponent, and underflow. */
    public double at(double folded) {
        return floor() + relativePartAt(folded);
    }

    /** The part of that bound which shrinks with the tail. */
    double relativePartAt(double folded) {
        double tail = Math.abs(folded);
        return tail == 0 ? 0 : tail * (relative - EXPONENT_ROUNDING * StrictMath.log(tail));
    }

    /** The error of the smallest probabilities, which cannot be told from 0. */
    double floor() {
        return Math.max(absolute, underflow);
    }

    /** A bound on both errors. */
    CdfError max(CdfError other) {
        return new CdfError(
                Math.max(absolute, other.absolute),
                Math.max(relative, other.relative),
                Math.max(underflow, other.underflow));
    }
}
