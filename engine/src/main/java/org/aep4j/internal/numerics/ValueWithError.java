package org.aep4j.internal.numerics;

/** A number with its absolute error. */
public record ValueWithError(double value, double error) {
    public static final ValueWithError ZERO = new ValueWithError(0, 0);

    public ValueWithError plus(ValueWithError other) {
        return new ValueWithError(value + other.value, error + other.error);
    }
}
