package org.aep4j.internal.model.expression;

/** Elementwise arithmetic on arrays. Each loop has a method to itself, where C2 vectorises it. */
final class ArrayArithmetic {
    private ArrayArithmetic() {}

    static void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + b[i];
        }
    }

    static void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] - b[i];
        }
    }

    static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    /** a/b, where a divisor of −0 counts as +0, so that the sign of a quotient never depends on how a 0 arose. */
    static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / (b[i] + 0.0);
        }
    }

    static void min(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    static void max(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    static void negate(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = -a[i];
        }
    }

    static void abs(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    static void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    /** The Heaviside function, ½ at 0. */
    static void step(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = 0.5 + 0.5 * Math.signum(a[i]);
        }
    }
}
