package org.aep4j.internal.model.copula;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Blocks, as {@link BlockKernels} lays them out, from one number for each row and one or two for each lane. */
public final class OuterProduct {
    private OuterProduct() {}

    /** out[i·lanes + j] = x[i]·factors[j]. */
    public static void product(TileMath math, double[] x, int rows, double[] factors, int lanes, double[] out) {
        math.kernels().blocks().multiply(x, rows, 1, 1, factors, 0, out, lanes);
    }

    /** out[i·lanes + j] = x[i] + offsets[j]. */
    public static void sum(TileMath math, double[] x, int rows, double[] offsets, int lanes, double[] out) {
        double[] ones = new double[lanes];
        Arrays.fill(ones, 1);
        affine(math, x, rows, ones, offsets, lanes, out);
    }

    /** out[i·lanes + j] = x[i]·factors[j] + offsets[j]. */
    public static void affine(
            TileMath math, double[] x, int rows, double[] factors, double[] offsets, int lanes, double[] out) {
        double[] matrix = new double[2 * rows];
        for (int i = 0; i < rows; i++) {
            matrix[2 * i] = x[i];
            matrix[2 * i + 1] = 1;
        }
        double[] block = Arrays.copyOf(factors, 2 * lanes);
        System.arraycopy(offsets, 0, block, lanes, lanes);
        math.kernels().blocks().multiply(matrix, rows, 2, 2, block, 0, out, lanes);
    }
}
