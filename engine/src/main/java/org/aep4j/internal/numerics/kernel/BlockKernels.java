package org.aep4j.internal.numerics.kernel;

/**
 * The hot loops of convolution. A <em>block</em> is a flat array of rows, each of {@code lanes} values, where a lane is
 * one latent node. The lanes are 1 or a multiple of {@link Kernels#LANES}, and a lane's results depend on that lane
 * alone. A complex block is two arrays. Nothing beyond the stated rows is read or written. Implementations are
 * stateless, and give the same bits.
 */
public interface BlockKernels {
    /** out = matrix · in, with each sum taken by fma in the order of the columns. */
    void multiply(BandedMatrix matrix, double[] in, double[] out, int lanes);

    /**
     * The same for a dense matrix, whose row r starts at r·stride. Column c meets row {@code firstRow + c} of
     * {@code in}.
     */
    void multiply(
            double[] matrix, int rows, int stride, int columns, double[] in, int firstRow, double[] out, int lanes);

    /** Row r of {@code out} becomes {@link FoldedProbability#difference} from row {@code from[r]} to row r + 1. */
    void foldedDifferences(double[] in, int[] from, int rows, double[] out, int lanes);

    /** Adds factors[firstRow + r] times row {@code firstRow + r} of {@code in} to row {@code outRow + r} of out. */
    void addScaledRows(double[] factors, double[] in, int firstRow, int rows, double[] out, int outRow, int lanes);

    /** Multiplies each value by the real factor of its lane and by the complex factor of its row. */
    void scale(double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes);

    /** Adds laneFactors[lane] times the complex number of each row. */
    void addOuterProduct(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes);

    /** One step of Horner's rule: value·(the complex number of its row) + the coefficient of its lane. */
    void horner(
            double[] coefficients,
            int coefficientRow,
            double[] rowRe,
            double[] rowIm,
            double[] re,
            double[] im,
            int rows,
            int lanes);

    /** Multiplies complex values by others. Parts are rounded to multiples of about 1e-200, to avoid subnormals. */
    void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int count);

    /** Divides complex values by others, giving 0 where the divisor's squared modulus is below 1e-280. */
    void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int count);

    /** Raises complex values of modulus about 1 or less to a positive power, by squaring, with no subnormals. */
    void complexPower(int exponent, double[] re, double[] im, int count);

    /**
     * The first two levels of a real FFT, on the runs a, b, c and d that start x. They become (a + c) + (b + d), (a +
     * c) − (b + d), a − c and b − d.
     */
    void sumsAndDifferences(double[] x, int run);

    /**
     * One level of an FFT, on two runs a and b of {@code run} complex values each: they become a + w·b and a − w·b. The
     * real parts start at {@code re} and the imaginary ones at {@code im}. The twiddle factor w is cosine·(1 +
     * i·tangent), which makes a butterfly six fused multiply-adds.
     */
    void radix2(double cosine, double tangent, double[] x, int re, int im, int run);

    /**
     * Two levels of an FFT, on {@code nodes} consecutive groups of four runs. Node k has its cosine and tangent at
     * {@code twiddles[2k]}. It splits its group as {@link #radix2} does. Then the twiddle factor of node 2k splits the
     * first half, and i times that factor splits the second.
     */
    void radix4(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int run);

    /**
     * {@link #radix4} for runs of one row, whose results are leaves. It only reads x, and writes those that the
     * spectrum wants. A leaf beyond half the length is written as its mirror image, which is its conjugate.
     */
    void leaves(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int lanes, HalfSpectrum out);
}
