package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The points at which some integrals want their integrands in one round, as a struct of arrays. */
final class QuadratureNodes {
    private static final int FIRST_CAPACITY = 256;

    /** For the rules, on the thread that asks for the nodes. */
    final TileMath math;

    int size;
    /** The path that each node continues. */
    int[] parents = new int[FIRST_CAPACITY];
    /** The folded conditional level of the next risk. */
    double[] levels = new double[FIRST_CAPACITY];
    /** What the risk is held between, so that rounding takes no node out of its piece. */
    double[] lows = new double[FIRST_CAPACITY];

    double[] highs = new double[FIRST_CAPACITY];
    double[] tolerances = new double[FIRST_CAPACITY];
    double[] values = new double[FIRST_CAPACITY];
    double[] errors = new double[FIRST_CAPACITY];

    QuadratureNodes(TileMath math) {
        this.math = math;
    }

    /** Makes room for nodes in one piece, and returns the index of the first. */
    int extend(SmoothInterval piece, int count) {
        int first = size;
        size += count;
        if (size > parents.length) {
            parents = Arrays.copyOf(parents, 2 * size);
            levels = Arrays.copyOf(levels, 2 * size);
            lows = Arrays.copyOf(lows, 2 * size);
            highs = Arrays.copyOf(highs, 2 * size);
            tolerances = Arrays.copyOf(tolerances, 2 * size);
            values = new double[2 * size];
            errors = new double[2 * size];
        }
        Arrays.fill(parents, first, size, piece.parent());
        Arrays.fill(lows, first, size, piece.low());
        Arrays.fill(highs, first, size, piece.high());
        return first;
    }
}
