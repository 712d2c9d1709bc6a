package org.aep4j.internal.numerics.kernel;

/**
 * The hot loops. Implementations are stateless, and all but {@link LibraryKernels} give the same bits.
 *
 * <p>The elementwise kernels work in place on the tile {@code x[0..count)}. Arrays are padded to a multiple of
 * {@link #LANES}, and the padding and {@code scratch} may be overwritten. Arguments are never NaN.
 *
 * <p>The last three kernels, which are AEP's, see an array as rows of {@link #LANES} values, one for each simplex of a
 * batch. A row is named by the index of its first value.
 */
public interface Kernels {
    /** Values in a row: the widest supported vector. Narrower hardware takes a row in several steps. */
    int LANES = 8;

    /** Values in one accumulator of {@link #accumulate}: three rows. */
    int ACCUMULATOR = 3 * LANES;

    /** The kernels of convolution that go with these. */
    BlockKernels blocks();

    /** exp(factor·x) − subtrahend, where the subtrahend is 0 or 1. Powers below 4e-308 may become 0. */
    void exp(double factor, double subtrahend, double[] x, double[] scratch, int count);

    /** exp(−|factor·x|), or its complement, as a {@link FoldedProbability}. */
    void foldedExp(double factor, boolean complement, double[] x, double[] scratch, int count);

    /** log(addend + factor·x), where the addend is 0 or 1: −∞ below 1e-308 and +∞ above 6e307. */
    void log(double factor, double addend, double[] x, double[] scratch, int count);

    /** The logarithm of a {@link FoldedProbability}, or of its complement. */
    void logOfFolded(boolean complement, double[] x, double[] scratch, int count);

    /** The standard normal cdf, as a {@link FoldedProbability}. */
    void normalCdf(double[] z, double[] scratch, int count);

    /** The polynomial with these coefficients, the constant first. Their number is odd, and at least 3. */
    void polynomial(double[] coefficients, double[] x, int count);

    /** Replaces each x with copySign(magnitude, −x). */
    void withOppositeSign(double[] magnitudes, double[] x, int count);

    /** Replaces each x with {@link FoldedProbability#product} of the factor and x. */
    void foldedProduct(double[] factors, double[] x, int count);

    /** Splits each weight by a {@link FoldedProbability} p: outside += inside·(1 − p), and then inside *= p. */
    void splitWeights(double[] probabilities, double[] inside, double[] outside, int count);

    /**
     * Row i of {@code out} becomes span·((corner + step·offsets[i]) / denominator), where corner and step are the rows
     * at {@code first}. Negative results become 0.
     */
    void coordinates(
            double[] corners,
            double[] steps,
            int first,
            double[] offsets,
            double denominator,
            double span,
            double[] out);

    /** Row i of {@code out} becomes the sum, left to right, of the table's rows {@code rows[i·terms + k]}. */
    void sumRows(double[] table, int[] rows, int terms, double[] out);

    /**
     * Adds weighted rows of {@link FoldedProbability} values t, two at a time, to the three rows of
     * {@code accumulator}: Σ w·t; then Σ w·sign(t), which gives the sum of the {@link FoldedProbability#base}s exactly;
     * then Σ (w·t)², which measures the rounding.
     */
    void accumulate(double[] values, int[] rows, double[] weights, double[] accumulator);
}
