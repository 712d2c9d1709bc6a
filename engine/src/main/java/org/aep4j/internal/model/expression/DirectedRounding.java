package org.aep4j.internal.model.expression;

/**
 * Arithmetic that rounds down; rounding up is the same with the signs turned. A result that is known to be exact stays
 * as it is, so that an atom exactly at a threshold, or a square root of exactly 0, can be decided.
 */
final class DirectedRounding {
    /** A double whose low 27 bits are clear has 26 significant bits, and the product of two such is exact. */
    private static final long LOW_BITS = (1L << 27) - 1;

    private DirectedRounding() {}

    private static boolean isShort(double x) {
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

    /** 0 times an unbounded end is 0. */
    static double multiplyDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        return isShort(a) && isShort(b) && isNormal(product) ? product : down(product);
    }

    /** The divisor is not negative. 0 over 0, and an unbounded end over another, are 0. */
    static double divideDown(double a, double b) {
        if (a == 0 || b == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double quotient = a / Math.abs(b);
        return isShort(quotient) && isShort(b) && isNormal(quotient) && isNormal(a) && quotient * b == a
                ? quotient
                : down(quotient);
    }

    /** A positive result that underflowed is still not below 0. */
    private static double down(double rounded) {
        return Double.doubleToRawLongBits(rounded) == 0 ? 0 : Math.nextDown(rounded);
    }

    /** The square root of a number that is not negative, rounded down or up. */
    static double sqrt(double x, boolean up) {
        double root = Math.sqrt(x);
        if (x == 0 || (isShort(root) && isNormal(x) && root * root == x)) {
            return root;
        }
        return up ? Math.nextUp(root) : Math.nextDown(root);
    }
}
