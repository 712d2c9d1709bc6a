package org.aep4j.internal.numerics;

/** The line intercept + slope·x between two knots, which may be infinite, and its values there. */
public record FunctionPiece(double from, double to, double atFrom, double atTo, double slope, double intercept) {
    public FunctionPiece negated() {
        return new FunctionPiece(from, to, 0 - atFrom, 0 - atTo, 0 - slope, 0 - intercept);
    }
}
