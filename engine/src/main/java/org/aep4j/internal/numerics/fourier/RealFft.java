package org.aep4j.internal.numerics.fourier;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.BlockKernels;

/**
 * The discrete Fourier transform of each lane of a block of real values. Instances are immutable.
 *
 * <p>A lane is a polynomial, and its transform is its remainders modulo the factors of z^n − 1. Sums and differences
 * split that into z^(n/2) − 1, which is split again, and z^(n/2) + 1. A real remainder modulo the latter is a complex
 * one modulo z^(n/4) − i, whose real and imaginary parts are its two halves. That is the root of a binary tree, in which
 * a node splits z^2m − w² into z^m − w and z^m + w. So a node has one twiddle factor for a contiguous run of values,
 * whatever the lanes, and all is done in place. The leaves are the frequencies, in bit-reversed order.
 */
public final class RealFft {
    public static final int SHORTEST = 8;
    public static final int LONGEST = 1 << 24;

    /**
     * A node of at most this many complex values fits the first-level cache, and is finished level by level. A larger
     * one is finished child by child. Chosen, not fitted; affects only the cost.
     */
    private static final int CACHED_VALUES = 2048;

    private final int length;
    private final double[] twiddles;

    private RealFft(int length) {
        this.length = length;
        this.twiddles = Twiddles.below(length / 4);
    }

    /** The transform of n rows, a power of two from {@link #SHORTEST} to {@link #LONGEST}. Its table has 4n bytes. */
    public static RealFft of(int n) {
        if (n < SHORTEST || n > LONGEST || Integer.bitCount(n) != 1) {
            throw new IllegalArgumentException("an FFT's length must be a power of two from 8 to 2^24, not " + n);
        }
        return new RealFft(n);
    }

    public int length() {
        return length;
    }

    public int scratchLength(int lanes) {
        return lanes == 1 ? length + 2 : 0;
    }

    /**
     * Row m of (re, im) becomes Σ x[l]·exp(2πi·m·l/n), for each m below {@code frequencies}, which is at most n/2 + 1.
     * The n rows of x are overwritten.
     */
    public void forward(
            BlockKernels kernels, double[] x, int lanes, int frequencies, double[] re, double[] im, double[] scratch) {
        transform(kernels, x, lanes);
        collect(x, lanes, frequencies, re, im, 0);
    }

    /**
     * The inverse of {@link #forward} for one lane and all n/2 + 1 frequencies, which are only read. The imaginary
     * parts of the first and the last are taken as 0.
     */
    public void inverse(BlockKernels kernels, double[] re, double[] im, double[] x, double[] scratch) {
        // The sums of the real and imaginary parts are the Hartley transform, which is its own inverse.
        int half = length / 2;
        toHartley(re, im, 0, 1.0 / length, x);
        transform(kernels, x, 1);
        collect(x, 1, half + 1, scratch, scratch, half + 1);
        toHartley(scratch, scratch, half + 1, 1, x);
    }

    private void toHartley(double[] re, double[] im, int imStart, double factor, double[] x) {
        int half = length / 2;
        x[0] = factor * re[0];
        x[half] = factor * re[half];
        for (int m = 1; m < half; m++) {
            x[m] = factor * (re[m] + im[imStart + m]);
            x[length - m] = factor * (re[m] - im[imStart + m]);
        }
    }

    /** Leaves the frequencies 0 and n/2 in the first two rows, and a tree of m leaves in the rows from 2m to 4m. */
    private void transform(BlockKernels kernels, double[] x, int lanes) {
        for (int leaves = length / 4; leaves >= 1; leaves /= 2) {
            int values = leaves * lanes;
            kernels.sumsAndDifferences(x, 2 * values);
            if (Integer.numberOfTrailingZeros(leaves) % 2 == 0) {
                split(kernels, 1, x, 2 * values, 3 * values, values, lanes);
            } else {
                int run = values / 2;
                kernels.radix2(twiddles[2], twiddles[3], x, 2 * values, 3 * values, run);
                split(kernels, 2, x, 2 * values, 3 * values, run, lanes);
                split(kernels, 3, x, 2 * values + run, 3 * values + run, run, lanes);
            }
        }
        kernels.sumsAndDifferences(x, lanes);
    }

    /** Splits a node, whose rows are a power of 4, down to its leaves. */
    private void split(BlockKernels kernels, int node, double[] x, int re, int im, int values, int lanes) {
        if (values <= CACHED_VALUES || values == lanes) {
            for (int run = values / 4, nodes = 1; run >= lanes; run /= 4, nodes *= 4) {
                kernels.radix4(twiddles, node * nodes, nodes, x, re, im, run);
            }
            return;
        }
        Checkpoint.poll();
        int run = values / 4;
        kernels.radix4(twiddles, node, 1, x, re, im, run);
        for (int child = 0; child < 4; child++) {
            split(kernels, 4 * node + child, x, re + child * run, im + child * run, run, lanes);
        }
    }

    /** Copies the leaves in the order of their frequencies. One beyond n/2 is the conjugate of its mirror image. */
    private void collect(double[] x, int lanes, int frequencies, double[] re, double[] im, int imStart) {
        int levels = Integer.numberOfTrailingZeros(length);
        for (int m = 0; m < frequencies; m++) {
            int target = m * lanes;
            if (m == 0 || m == length / 2) {
                System.arraycopy(x, m == 0 ? 0 : lanes, re, target, lanes);
                Arrays.fill(im, imStart + target, imStart + target + lanes, 0);
                continue;
            }
            int zeros = Integer.numberOfTrailingZeros(m);
            int depth = levels - 2 - zeros;
            int sign = 1 - ((m >> zeros) & 2);
            int source = ((2 << depth) + Twiddles.reversed((sign * (m >> zeros)) >> 2, depth)) * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                re[target + lane] = x[source + lane];
                im[imStart + target + lane] = sign * x[source + (lanes << depth) + lane];
            }
        }
    }
}
