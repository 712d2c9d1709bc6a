package org.aep4j.internal.model.expression;

/**
 * Arithmetic that rounds towards −∞; negating operands and result rounds towards +∞. A result that is known to be exact
 * stays as it is, so that an atom exactly at a threshold, or a square root of exactly 0, can be decided.
 */
final class DirectedRounding {
    /** A double whose low 27 bits are clear has 26 significant bits, and the product of two such is exact. */
    private static final long LOW_BITS = (1L << 27) - 1;

    private DirectedRounding() {}

    private static boolean hasAtMost26Bits(double x) {
        return (Double.doubleToRawLongBits(x) & LOW_BITS) == 0;
    }

    private static boolean isNormal(double x) {
        return Math.abs(x) > Double.MIN_NORMAL && Math.abs(x) <= Double.MAX_VALUE;
    }

    static double addDown(double a, double b) {
        double sum = a + b;
        if (!Double.isFinite(sum)) {
            return sum > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
        }
        // Knuth's two-sum gives the rounding error exactly.
        double part = sum - a;
        return (a - (sum - part)) + (b - part) >= 0 ? sum : Math.nextDown(sum);
    }

    /** a·b, where 0·∞ is 0. */
    static double multiplyDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        return hasAtMost26Bits(a) && hasAtMost26Bits(b) && isNormal(product) ? product : down(product);
    }

    /** a/b for b ≥ 0, where 0/0 and ∞/∞ are 0. */
    static double divideDown(double a, double b) {
        if (a == 0 || b == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double quotient = a / Math.abs(b);
        return hasAtMost26Bits(quotient) && hasAtMost26Bits(b) && isNormal(quotient) && isNormal(a) && quotient * b == a
                ? quotient
                : down(quotient);
    }

    /** The next double down, except that a positive result that underflowed stays 0. */
    private static double down(double rounded) {
        return Double.doubleToRawLongBits(rounded) == 0 ? 0 : Math.nextDown(rounded);
    }

    /** The square root of a number that is not negative, rounded down or up. */
    static double sqrt(double x, boolean up) {
        double root = Math.sqrt(x);
        if (x == 0 || (hasAtMost26Bits(root) && isNormal(x) && root * root == x)) {
            return root;
        }
        return up ? Math.nextUp(root) : Math.nextDown(root);
    }
}
