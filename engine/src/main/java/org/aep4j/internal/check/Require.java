package org.aep4j.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import org.aep4j.InvalidInputException;

/** Checks that return their argument, or throw an {@link InvalidInputException} for the field. NaN never passes. */
public final class Require {
    /**
     * The largest magnitude of a parameter. A product or quotient of three parameters from {@link #SMALLEST} to this
     * neither overflows nor underflows.
     */
    public static final double LARGEST = 1e100;

    /** The smallest value of a positive parameter. */
    public static final double SMALLEST = 1e-100;

    /**
     * How far a user's function may stray outside [0, 1] through its own rounding. Chosen, not fitted; it decides only
     * what is refused.
     */
    private static final double PROBABILITY_TOLERANCE = 1e-12;

    private Require() {}

    public static double positive(String field, double value) {
        return that(value >= SMALLEST && value <= LARGEST, field, "above 0 (from 1e-100 to 1e100)", value);
    }

    public static double finite(String field, double value) {
        return that(Math.abs(value) <= LARGEST, field, "a finite number (from -1e100 to 1e100)", value);
    }

    public static double between(String field, double value, double low, double high) {
        return value >= low && value <= high
                ? value
                : that(false, field, "from " + text(low) + " to " + text(high), value);
    }

    /** The general check. {@code allowed} completes the message "must be ...". */
    public static double that(boolean holds, String field, String allowed, double value) {
        if (!holds) {
            throw new InvalidInputException(field, "must be " + allowed + ", but is " + text(value));
        }
        return value;
    }

    /** Whether a value from a user's function is a probability, up to rounding. */
    public static boolean isProbability(double value) {
        return value >= -PROBABILITY_TOLERANCE && value <= 1 + PROBABILITY_TOLERANCE;
    }

    public static double clampProbability(double value) {
        return Math.min(Math.max(value, 0), 1);
    }

    public static InvalidInputException notProbability(String field, double value, String point) {
        return new InvalidInputException(
                field, "must return a probability from 0 to 1, but returned " + text(value) + " at " + point);
    }

    /** Formats a number for a message: at most 15 digits, and an exponent only outside [1e-5, 1e12). */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12);
        return plain
                ? decimal.toPlainString()
                : decimal.toString().replace("E+", "e").replace('E', 'e');
    }
}
