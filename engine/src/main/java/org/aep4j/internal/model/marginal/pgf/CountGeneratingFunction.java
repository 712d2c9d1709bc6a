package org.aep4j.internal.model.marginal.pgf;

import java.util.List;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.jspecify.annotations.Nullable;

/**
 * The probability generating function G(φ) = E[φ^N] of a count N on 0, 1, 2, …. Each family is closed under tilting,
 * which weights the mass at n by exp(t·n), so no value underflows however large the mean or the tilt. Immutable.
 */
public abstract class CountGeneratingFunction {
    /** Derived: a tilt beyond this leaves all the mass at one end, and its product with a count is still finite. */
    private static final double GREATEST_TILT = 1e15;

    /** The values that are transformed together. Chosen to stay in the first-level cache; it affects only the cost. */
    private static final int BLOCK = 256;

    CountGeneratingFunction() {}

    public static CountGeneratingFunction poisson(double mean) {
        return new PoissonPgf(mean);
    }

    public static CountGeneratingFunction negativeBinomial(double mean, double size) {
        return new NegativeBinomialPgf(size, mean / size);
    }

    public static CountGeneratingFunction binomial(double n, double p) {
        return new BinomialPgf(n, p, 1 - p);
    }

    public static CountGeneratingFunction poissonInverseGaussian(double mean, double variance) {
        return new PoissonInverseGaussianPgf(mean, (variance - mean) / mean);
    }

    /** Rising whole numbers, with positive masses that add up to 1. It keeps the arrays. */
    public static CountGeneratingFunction table(double[] counts, double[] masses) {
        return counts.length == 1 ? binomial(counts[0], 1) : new TablePgf(counts, LogWeights.of(masses));
    }

    /** Positive weights that add up to 1. */
    public static CountGeneratingFunction mixture(double[] weights, List<CountGeneratingFunction> components) {
        return components.size() == 1 ? components.get(0) : new MixturePgf(LogWeights.of(weights), components);
    }

    /** That of the sum of N independent counts, each with the given function. */
    public final CountGeneratingFunction compose(CountGeneratingFunction each) {
        return new ComposedPgf(this, each);
    }

    /** log E[exp(t·N)], with its relative accuracy near t = 0, and +∞ where it diverges. At −∞ it is log P[N = 0]. */
    public abstract double cumulant(double t);

    public abstract double mean();

    /** The function of the tilted count, for a t at which the {@link #cumulant} is below +∞. */
    public final CountGeneratingFunction tilt(double t) {
        return t == 0 ? this : tiltBy(Math.min(Math.max(t, -GREATEST_TILT), GREATEST_TILT));
    }

    /** {@link #tilt}, for a finite t. */
    abstract CountGeneratingFunction tiltBy(double t);

    /** The derivative of the {@link #cumulant}, and +∞ where that diverges. */
    public final double tiltedMean(double t) {
        return t > 0 && cumulant(t) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : tilt(t).mean();
    }

    /** {@link #apply} for the {@link #tilt tilted} count, on the scalar kernels. */
    public final void tilted(
            double t, double[] re, double[] im, double @Nullable [] slopeRe, double @Nullable [] slopeIm, int count) {
        tilt(t).apply(VectorSupport.scalarKernels(), re, im, slopeRe, slopeIm, count);
    }

    /**
     * Replaces each complex φ, with |φ| ≤ 1 up to rounding, with G(φ). Unless the arrays of slopes are null, they are
     * set to G′(φ). The arrays need no padding, and the kernels do not change a bit.
     */
    public final void apply(
            Kernels kernels,
            double[] re,
            double[] im,
            double @Nullable [] slopeRe,
            double @Nullable [] slopeIm,
            int count) {
        TileMath math = new TileMath(kernels, Math.min(count, BLOCK));
        ComplexTile value = new ComplexTile(math);
        ComplexTile slope = new ComplexTile(math);
        for (int from = 0; from < count; from += BLOCK) {
            int size = Math.min(count - from, BLOCK);
            value.load(re, im, from, size);
            transform(value, slope, size);
            value.store(re, im, from, size);
            if (slopeRe != null && slopeIm != null) {
                slope.store(slopeRe, slopeIm, from, size);
            }
        }
    }

    /** Replaces each φ with G(φ), and writes G′(φ). */
    abstract void transform(ComplexTile value, ComplexTile slope, int count);

    /** t·n, which is 0 for n = 0 even if t is infinite. */
    static double times(double t, double n) {
        return n == 0 ? 0 : t * n;
    }
}
