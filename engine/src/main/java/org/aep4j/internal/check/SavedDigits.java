package org.aep4j.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;

/** How far from positive semi-definite a singular matrix can be, for having been saved with few digits. */
public final class SavedDigits {
    /** The relative rounding of six digits, as C's {@code %g} writes. Shorter entries are taken as meant. */
    public static final double COARSEST = 5e-6;

    /** Below this, the arithmetic that made the matrix counts for more than its digits. */
    private static final double FINEST = 1e-12;

    /** A decimal of up to 15 digits comes back whole from a double. */
    private static final MathContext KEPT = new MathContext(15);

    private SavedDigits() {}

    /**
     * Whether rounding explains the smallest eigenvalue of a covariance's correlations. Independent errors of at most e
     * in each of n rows move an eigenvalue by less than 2e√n.
     */
    public static boolean explain(double smallestEigenvalue, double[][] covariance) {
        double least = -smallestEigenvalue / (2 * Math.sqrt(covariance.length));
        return least <= FINEST || (least <= COARSEST && least <= rounding(covariance));
    }

    /** What to add to the correlations' diagonal so that their smallest eigenvalue is safely above 0. */
    public static double shift(double smallestEigenvalue) {
        return Math.max(-2 * smallestEigenvalue, FINEST);
    }

    /** The largest error of a correlation, whether the writer kept a fixed number of digits or of decimals. */
    private static double rounding(double[][] covariance) {
        int digits = 0;
        int decimals = Integer.MIN_VALUE;
        double leastVariance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < covariance.length; i++) {
            leastVariance = covariance[i][i] > 0 ? Math.min(leastVariance, covariance[i][i]) : leastVariance;
            for (int j = 0; j <= i; j++) {
                if (covariance[i][j] != 0) {
                    BigDecimal entry = new BigDecimal(covariance[i][j], KEPT).stripTrailingZeros();
                    digits = Math.max(digits, entry.precision());
                    decimals = Math.max(decimals, entry.scale());
                }
            }
        }
        return Math.max(5 * StrictMath.pow(10, -digits), 0.5 * StrictMath.pow(10, -(double) decimals) / leastVariance);
    }
}
