package org.aep4j.bench.checking;

/** The masses at or below a point and above it, each with its own digits. */
public record Tails(double lower, double upper) {
    public static Tails ofLogLower(double logarithm) {
        return new Tails(Math.exp(logarithm), -Math.expm1(logarithm));
    }

    public static Tails ofLogUpper(double logarithm) {
        return ofLogLower(logarithm).swapped(true);
    }

    public double of(boolean upperTail) {
        return upperTail ? upper : lower;
    }

    public Tails swapped(boolean swap) {
        return swap ? new Tails(upper, lower) : this;
    }

    public Tails plus(Tails other) {
        return new Tails(lower + other.lower, upper + other.upper);
    }

    /** The mass from this point up to another, from the smaller tails. */
    public double massUpTo(Tails other) {
        return Math.max(other.lower < upper ? other.lower - lower : upper - other.upper, 0);
    }

    /** −log of the lower tail. */
    public double exponent() {
        return lower < upper ? -Math.log(lower) : -Math.log1p(-upper);
    }
}
