package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The nodes that the rules on one axis request in one round, and the integrand's values there, as a struct of arrays.
 * For one thread.
 */
final class QuadratureNodes {
    /** One tile. The arrays grow as needed. */
    private static final int FIRST_CAPACITY = 256;

    /** Scratch arrays and kernels for the rules, on the thread that requests the nodes. */
    final TileMath math;

    int size;

    /** The lane of the path that each node continues. */
    int[] parents = new int[FIRST_CAPACITY];

    /** The node itself: a folded uniform, whose conditional quantile is the risk's value. */
    double[] uniforms = new double[FIRST_CAPACITY];

    /**
     * With {@link #highs}, the range that the risk's value is clamped to, so that rounding keeps it in its interval.
     */
    double[] lows = new double[FIRST_CAPACITY];

    double[] highs = new double[FIRST_CAPACITY];

    /** The absolute error allowed in the integrand, which may itself be an integral. */
    double[] tolerances = new double[FIRST_CAPACITY];

    double[] values = new double[FIRST_CAPACITY];

    /** The error estimates of {@link #values}. */
    double[] errors = new double[FIRST_CAPACITY];

    QuadratureNodes(TileMath math) {
        this.math = math;
    }

    /**
     * Appends nodes of one interval, and returns the index of the first. The caller sets their uniforms and tolerances.
     */
    int append(SmoothInterval interval, int count) {
        int first = size;
        size += count;
        if (size > parents.length) {
            parents = Arrays.copyOf(parents, 2 * size);
            uniforms = Arrays.copyOf(uniforms, 2 * size);
            lows = Arrays.copyOf(lows, 2 * size);
            highs = Arrays.copyOf(highs, 2 * size);
            tolerances = Arrays.copyOf(tolerances, 2 * size);
            values = new double[2 * size];
            errors = new double[2 * size];
        }
        Arrays.fill(parents, first, size, interval.parent());
        Arrays.fill(lows, first, size, interval.low());
        Arrays.fill(highs, first, size, interval.high());
        return first;
    }
}
