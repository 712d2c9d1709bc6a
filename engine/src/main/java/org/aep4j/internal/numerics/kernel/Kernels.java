package org.aep4j.internal.numerics.kernel;

/**
 * The hot loops. Implementations are stateless, and all but {@link LibraryKernels} give the same bits.
 *
 * <p>The elementary functions work in place on {@code x[0..count)}. Arrays are padded to a multiple of {@link #LANES},
 * and the padding and {@code spare} may be overwritten. Arguments are never NaN.
 *
 * <p>The other kernels see an array as rows of {@link #LANES} values, one for each simplex of a batch. A row is named
 * by the index of its first value.
 */
public interface Kernels {
    /** Values in a row: the widest supported vector. Narrower hardware takes a row in several steps. */
    int LANES = 8;

    /** Values in one accumulator of {@link #accumulate}: three rows. */
    int ACCUMULATOR = 3 * LANES;

    /** exp(factor·x) − subtrahend, where the subtrahend is 0 or 1. Powers below 4e-308 may become 0. */
    void exp(double factor, double subtrahend, double[] x, double[] spare, int count);

    /** exp(−|factor·x|), or its complement, as a {@link FoldedProbability} probability. */
    void foldedExp(double factor, boolean complement, double[] x, double[] spare, int count);

    /** log(addend + factor·x), where the addend is 0 or 1: −∞ below 1e-308 and +∞ above 6e307. */
    void log(double factor, double addend, double[] x, double[] spare, int count);

    /** The logarithm of a {@link FoldedProbability} probability, or of its complement. */
    void logOfFolded(boolean complement, double[] x, double[] spare, int count);

    /** The polynomial with these coefficients, the constant first. Their number is odd, and at least 3. */
    void polynomial(double[] coefficients, double[] x, int count);

    /** Replaces each x with the size, signed as −x is. */
    void withOppositeSign(double[] sizes, double[] x, int count);

    /** Replaces each x with {@link FoldedProbability#product} of the factor and x. */
    void foldedProduct(double[] factors, double[] x, int count);

    /** Of each weight inside, the share that the {@link FoldedProbability} chance gives stays, and the rest moves outside. */
    void weigh(double[] chances, double[] inside, double[] outside, int count);

    /** Row i of {@code out} becomes span·((corner + step·offsets[i]) / denominator), where corner and step are
     * the rows at {@code first}. Negative results become 0.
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
     * Adds weighted rows of {@link FoldedProbability} values, two at a time, to the three rows of {@code accumulator}: Σ w·t, then
     * Σ w·sign(t), which counts the bases exactly, then Σ (w·t)², which measures the rounding.
     */
    void accumulate(double[] values, int[] rows, double[] weights, double[] accumulator);
}
