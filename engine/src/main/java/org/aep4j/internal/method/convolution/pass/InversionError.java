package org.aep4j.internal.method.convolution.pass;

/** Bounds on the wrap-round and the rounding of a tail and of a stop-loss, at the two ends of a {@link Window}. */
record InversionError(double tailAtFrom, double tailAtTo, double stopLossAtFrom, double stopLossAtTo) {
    static final InversionError NONE = new InversionError(0, 0, 0, 0);

    InversionError plus(InversionError other, double weight) {
        return new InversionError(
                tailAtFrom + weight * other.tailAtFrom,
                tailAtTo + weight * other.tailAtTo,
                stopLossAtFrom + weight * other.stopLossAtFrom,
                stopLossAtTo + weight * other.stopLossAtTo);
    }

    /** A density's is at most the tail's times the highest frequency, or on a lattice twice the tail's. */
    double at(Window window, LineInversion.Quantity quantity, double x) {
        return switch (quantity) {
            case DENSITY ->
                window.grid().exact()
                        ? window.interpolate(tailAtFrom, tailAtTo, x - 1) + window.interpolate(tailAtFrom, tailAtTo, x)
                        : window.interpolate(tailAtFrom, tailAtTo, x) / 4;
            case TAIL -> window.interpolate(tailAtFrom, tailAtTo, x);
            case STOP_LOSS -> window.interpolate(stopLossAtFrom, stopLossAtTo, x);
        };
    }
}
