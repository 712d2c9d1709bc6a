package org.aep4j.internal.curve;

/** A number with its absolute error. */
public record Figure(double value, double error) {
    public static final Figure ZERO = new Figure(0, 0);

    public Figure plus(Figure other) {
        return new Figure(value + other.value, error + other.error);
    }
}
