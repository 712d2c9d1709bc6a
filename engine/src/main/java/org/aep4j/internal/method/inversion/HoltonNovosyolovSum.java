package org.aep4j.internal.method.inversion;

import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;

/** One worker's share of the trapezoidal sum of f(w) = Im[φ(w)·exp(−iwy)]/w, where φ is the characteristic function. */
final class HoltonNovosyolovSum {
    /** Nodes in a tile. Chosen, not fitted; affects only the cost. */
    static final int TILE = 512;

    /**
     * The allowance for a node's exponential, sine and summation, in units of {@link Contour#ROUNDING}. Chosen, not
     * fitted; enters the stated error.
     */
    private static final double FIXED_ROUNDINGS = 8;

    final TileMath math;

    /** Σ f. The sums are exact, so the threads change no bit. */
    final ExactSum integrand = new ExactSum();

    /** The rounding error of Σ f, in units of {@link Contour#ROUNDING}. */
    final ExactSum rounding = new ExactSum();
    /** Σ |φ|, which bounds the density. */
    final ExactSum moduli = new ExactSum();

    /** The real parts of the moment generating function's arguments, which are all 0: φ(w) = M(iw). */
    private final double[] x = new double[TILE];

    private final double[] w = new double[TILE];
    private final LogMgf.LogMgfValues values = new LogMgf.LogMgfValues(TILE);

    HoltonNovosyolovSum(Kernels kernels) {
        math = new TileMath(kernels, TILE);
    }

    /**
     * Adds up to a tile of nodes from number {@code first} on. The gap is the form's centre less the threshold. The
     * rule's last node has half the weight.
     */
    void add(LogMgf logMgf, double gap, HoltonNovosyolovErrorBound.TrapezoidalRule rule, long first, int count) {
        double step = rule.u() / (double) rule.n();
        for (int i = 0; i < count; i++) {
            w[i] = (double) (first + i) * step;
        }
        logMgf.evaluate(math, x, w, count, values);
        double[] modulus = values.real;
        math.exp(1, modulus, count);
        modulus[count - 1] /= first + count > rule.n() ? 2 : 1;
        double[] f = values.imaginary;
        math.addScaled(gap, w, f, count);
        Sine.of(math, f, count);
        double roundings = 0;
        double modulusSum = 0;
        for (int i = 0; i < count; i++) {
            double amplitude = modulus[i] / w[i];
            f[i] *= amplitude;
            roundings += amplitude
                    * (FIXED_ROUNDINGS + LogMgf.ROUNDINGS_PER_MAGNITUDE * (values.magnitude[i] + Math.abs(gap) * w[i]));
            modulusSum += modulus[i];
        }
        // Pairwise summation, so that no term is rounded more than log2(TILE) times.
        for (int left = count; left > 1; left = (left + 1) / 2) {
            for (int i = 0; i < left / 2; i++) {
                f[i] += f[i + (left + 1) / 2];
            }
        }
        integrand.add(f[0]);
        rounding.add(roundings);
        moduli.add(modulusSum);
    }
}
