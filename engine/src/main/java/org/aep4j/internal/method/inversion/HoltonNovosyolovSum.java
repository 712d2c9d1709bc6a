package org.aep4j.internal.method.inversion;

import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;

/** One thread's share of the trapezoid sum of f(w) = Im[φ(w)·exp(−iwy)]/w. */
final class HoltonNovosyolovSum {
    static final int TILE = 512;

    final TileMath math;

    /** Sums of f, of the size of its rounding, and of |φ|. They are exact, so the threads change no bit. */
    final ExactSum integrand = new ExactSum();

    final ExactSum rounding = new ExactSum();
    final ExactSum moduli = new ExactSum();

    private final double[] x = new double[TILE];
    private final double[] w = new double[TILE];
    private final LogMgf.Values values = new LogMgf.Values(TILE);

    HoltonNovosyolovSum(Kernels kernels) {
        math = new TileMath(kernels, TILE);
    }

    /** Adds up to a tile of nodes from number {@code first} on. The gap is the form's centre less the threshold. */
    void add(LogMgf transform, double gap, HoltonNovosyolovErrorBound.Plan plan, long first, int count) {
        double step = plan.u() / (double) plan.n();
        for (int i = 0; i < count; i++) {
            w[i] = (double) (first + i) * step;
        }
        transform.evaluate(math, x, w, count, values);
        double[] modulus = values.real;
        math.exp(1, modulus, count);
        modulus[count - 1] /= first + count > plan.n() ? 2 : 1;
        double[] f = values.imaginary;
        math.addScaled(gap, w, f, count);
        Sine.of(math, f, count);
        double sizes = 0;
        double total = 0;
        for (int i = 0; i < count; i++) {
            double size = modulus[i] / w[i];
            f[i] *= size;
            sizes += size * (8 + 2 * (values.size[i] + Math.abs(gap) * w[i]));
            total += modulus[i];
        }
        // In pairs, so that no term is rounded more than nine times.
        for (int left = count; left > 1; left = (left + 1) / 2) {
            for (int i = 0; i < left / 2; i++) {
                f[i] += f[i + (left + 1) / 2];
            }
        }
        integrand.add(f[0]);
        rounding.add(sizes);
        moduli.add(total);
    }
}
