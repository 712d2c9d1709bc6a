package org.aep4j.internal.model.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.aep4j.internal.model.expression.DirectedRounding.addDown;
import static org.aep4j.internal.model.expression.DirectedRounding.divideDown;
import static org.aep4j.internal.model.expression.DirectedRounding.multiplyDown;

/** Arithmetic on tiles of intervals [a0, a1] and [b0, b1], rounded outward. */
final class IntervalArithmetic {
    private IntervalArithmetic() {}

    /** a + sign·b. For a sign of −1 the caller swaps the ends of b. */
    static void add(
            double[] a0, double[] a1, double sign, double[] b0, double[] b1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            low[i] = addDown(a0[i], sign * b0[i]);
            high[i] = -addDown(-a1[i], -sign * b1[i]);
        }
    }

    static void multiply(double[] a0, double[] a1, double[] b0, double[] b1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            double least = leastProduct(a0[i], a1[i], b0[i], b1[i]);
            high[i] = -leastProduct(-a1[i], -a0[i], b0[i], b1[i]);
            low[i] = least;
        }
    }

    private static double leastProduct(double a0, double a1, double b0, double b1) {
        if (b0 >= 0) {
            return multiplyDown(a0, a0 >= 0 ? b0 : b1);
        }
        if (b1 <= 0) {
            return multiplyDown(a1, a1 >= 0 ? b0 : b1);
        }
        return Math.min(multiplyDown(a0, b1), multiplyDown(a1, b0));
    }

    static void scale(double factor, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            double least = leastProduct(low[i], high[i], factor, factor);
            high[i] = -leastProduct(-high[i], -low[i], factor, factor);
            low[i] = least;
        }
    }

    static void divide(
            double[] a0,
            double[] a1,
            double[] b0,
            double[] b1,
            double[] low,
            double[] high,
            DomainFlags domain,
            int count) {
        for (int i = 0; i < count; i++) {
            domain.maybeUndefined[i] |= a0[i] <= 0 && a1[i] >= 0 && b0[i] <= 0 && b1[i] >= 0;
            domain.undefined[i] |= a0[i] == 0 && a1[i] == 0 && b0[i] == 0 && b1[i] == 0;
            low[i] = leastQuotient(a0[i], a1[i], b0[i], b1[i]);
            high[i] = -leastQuotient(-a1[i], -a0[i], b0[i], b1[i]);
        }
    }

    private static double leastQuotient(double a0, double a1, double b0, double b1) {
        if (b0 >= 0) {
            return divideDown(a0, a0 >= 0 ? b1 : b0);
        }
        // A divisor that reaches 0 from below may be exactly 0 there, which counts as positive.
        return b1 < 0 ? divideDown(-a1, a1 <= 0 ? -b0 : -b1) : NEGATIVE_INFINITY;
    }

    static void abs(double[] a0, double[] a1, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            low[i] = Math.max(Math.max(a0[i], -a1[i]), 0);
            high[i] = Math.max(-a0[i], a1[i]);
        }
    }

    static void sqrt(double[] a0, double[] a1, double[] low, double[] high, DomainFlags domain, int count) {
        for (int i = 0; i < count; i++) {
            domain.maybeUndefined[i] |= a0[i] < 0;
            domain.undefined[i] |= a1[i] < 0;
            low[i] = DirectedRounding.sqrt(Math.max(a0[i], 0), false);
            high[i] = DirectedRounding.sqrt(Math.max(a1[i], 0), true);
        }
    }
}
