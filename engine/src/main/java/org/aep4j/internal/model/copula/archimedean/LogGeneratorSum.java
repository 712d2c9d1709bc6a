package org.aep4j.internal.model.copula.archimedean;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.model.copula.Comonotone;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The kernel ψ(Σ g(u_k)) by log-sum-exp, for parameters at which g overflows or underflows. Its terms are log g. It is
 * several times slower than {@link GeneratorSum}.
 */
record LogGeneratorSum(LogGenerator generator) implements CopulaKernel {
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
