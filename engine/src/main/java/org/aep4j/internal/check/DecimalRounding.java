package org.aep4j.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Decides whether a covariance matrix is indefinite only because its entries were rounded to few decimal digits, as a
 * singular one often is once it has been saved. Its constants decide which matrices are accepted.
 */
public final class DecimalRounding {
    /**
     * The largest error of an entry that is put down to rounding: half a unit in the sixth digit, which is what C's
     * {@code %g} keeps. Shorter entries are taken as exact.
     */
    public static final double LARGEST_ENTRY_ERROR = 5e-6;

    /**
     * The error allowed in any entry, however many digits it has, for the floating-point arithmetic that made the
     * matrix. Chosen, not fitted.
     */
    private static final double ARITHMETIC_ERROR = 1e-12;

    /** A decimal of up to 15 digits survives the round trip through a double. */
    private static final MathContext ROUND_TRIP_DIGITS = new MathContext(15);

    private DecimalRounding() {}

    /**
     * Whether rounding explains the smallest eigenvalue of a covariance's correlation matrix. Independent errors of at
     * most e in the entries of an n × n matrix move an eigenvalue by less than about 2e√n.
     */
    public static boolean explainsEigenvalue(double smallestEigenvalue, double[][] covariance) {
        double neededError = -smallestEigenvalue / (2 * Math.sqrt(covariance.length));
        return neededError <= ARITHMETIC_ERROR
                || (neededError <= LARGEST_ENTRY_ERROR && neededError <= entryError(covariance));
    }

    /** What to add to the correlation matrix's diagonal so that its smallest eigenvalue is safely above 0. */
    public static double diagonalShift(double smallestEigenvalue) {
        return Math.max(-2 * smallestEigenvalue, ARITHMETIC_ERROR);
    }

    /**
     * The largest rounding error of a correlation, whether the writer kept a fixed number of significant digits or of
     * decimal places.
     */
    private static double entryError(double[][] covariance) {
        int digits = 0;
        int decimals = Integer.MIN_VALUE;
        double leastVariance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < covariance.length; i++) {
            leastVariance = covariance[i][i] > 0 ? Math.min(leastVariance, covariance[i][i]) : leastVariance;
            for (int j = 0; j <= i; j++) {
                if (covariance[i][j] != 0) {
                    BigDecimal entry = new BigDecimal(covariance[i][j], ROUND_TRIP_DIGITS).stripTrailingZeros();
                    digits = Math.max(digits, entry.precision());
                    decimals = Math.max(decimals, entry.scale());
                }
            }
        }
        return Math.max(5 * StrictMath.pow(10, -digits), 0.5 * StrictMath.pow(10, -(double) decimals) / leastVariance);
    }
}
