package org.aep4j.internal.method.convolution.atoms;

/** The positions from low to high, both included. Either may be infinite. */
record PositionRange(double low, double high) {
    static final PositionRange ALL = new PositionRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final PositionRange ZERO = new PositionRange(0, 0);

    static final PositionRange EMPTY = new PositionRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Widens a difference by far more than its rounding. Chosen; it affects only the cost. */
    private static final double SLACK = 0x1p-40;

    boolean contains(double position) {
        return position >= low && position <= high;
    }

    boolean isEmpty() {
        return low > high;
    }

    /** Whether it has a point from one value to another, or within a rounding of them. */
    boolean meets(double from, double to) {
        return !isEmpty() && from - SLACK * Math.abs(from) <= high && to + SLACK * Math.abs(to) >= low;
    }

    /** The range of a sum. */
    PositionRange plus(PositionRange other) {
        return new PositionRange(low + other.low, high + other.high);
    }

    /** Any of the numbers may be infinite, and 0 times that is 0. */
    PositionRange times(double factor) {
        double ofLow = low == 0 || factor == 0 ? 0 : low * factor;
        double ofHigh = high == 0 || factor == 0 ? 0 : high * factor;
        return new PositionRange(Math.min(ofLow, ofHigh), Math.max(ofLow, ofHigh));
    }

    PositionRange hull(PositionRange other) {
        return new PositionRange(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Where a partial sum must lie to end in this range, given the range of the rest. */
    PositionRange before(PositionRange rest) {
        return new PositionRange(
                low - rest.high - SLACK * (Math.abs(low) + Math.abs(rest.high)),
                high - rest.low + SLACK * (Math.abs(high) + Math.abs(rest.low)));
    }

    double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }
}
