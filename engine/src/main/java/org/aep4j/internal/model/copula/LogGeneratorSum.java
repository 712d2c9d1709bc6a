package org.aep4j.internal.model.copula;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** ψ(Σ g) through log g, for parameters at which g itself overflows or underflows. Several times slower. */
record LogGeneratorSum(Generator.Steep generator) implements CopulaKernel {
    /** Stands in for infinity, so that differences of terms are never NaN. */
    private static final double HUGE = 1e300;

    @Override
    public void terms(TileMath math, double[] u, int count) {
        generator.applyLog(math, u, count);
        math.clamp(-HUGE, HUGE, u, count);
    }

    @Override
    public void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out) {
        int count = rows.length / dimension * LANES;
        Comonotone.largestOfRows(table, rows, dimension, out);
        double[] sum = math.borrow();
        double[] share = math.borrow();
        Arrays.fill(sum, 0, count, 0);
        for (int k = 0; k < dimension; k++) {
            for (int next = k, target = 0; target < count; next += dimension, target += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    share[target + lane] = table[rows[next] + lane] - out[target + lane];
                }
            }
            math.exp(1, share, count);
            math.add(share, sum, count);
        }
        math.log(1, sum, count);
        math.add(sum, out, count);
        math.release(share);
        math.release(sum);
        generator.invertLog(math, out, count);
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return generator.hasAbsoluteRounding();
    }
}
