package org.aep4j.internal.numerics.fourier;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.HalfSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * One transform of a block, in place.
 *
 * <p>A lane is a polynomial, and its transform is its remainders modulo the factors of z^n − 1. Sums and differences
 * split that into z^(n/2) − 1, which is split again, and z^(n/2) + 1. A real remainder modulo the latter is a complex
 * one modulo z^(n/4) − i, whose real and imaginary parts are its two halves. That is the root of a binary tree, in
 * which a node splits z^2m − w² into z^m − w and z^m + w. So a node has one twiddle factor for a contiguous run of
 * values, whatever the lanes. The leaves are frequencies, in bit-reversed order. The tree of m leaves has its real
 * parts in the rows from 2m and its imaginary ones from 3m, and the frequencies 0 and n/2 end in the first two rows.
 */
final class FactorTree {
    /**
     * A node of at most this many complex values fits the first-level cache, and is finished level by level. A larger
     * one is finished child by child. Chosen, not fitted; affects only the cost.
     */
    private static final int CACHED_VALUES = 2048;

    private final BlockKernels kernels;
    private final double[] twiddles;
    private final double[] x;
    private final int length;
    private final int lanes;

    FactorTree(BlockKernels kernels, double[] twiddles, double[] x, int length, int lanes) {
        this.kernels = kernels;
        this.twiddles = twiddles;
        this.x = x;
        this.length = length;
        this.lanes = lanes;
    }

    /** Transforms the block, and writes the frequencies in order. */
    void transformInto(HalfSpectrum out) {
        transform(out);
        // The trees of fewer than four leaves have not been written.
        for (int m = 0; m < out.frequencies(); m += length / 8) {
            int target = m * lanes;
            int imSource = imStart(m);
            double sign = imSign(m);
            System.arraycopy(x, reStart(m), out.re(), target, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                out.im()[out.imStart() + target + lane] = sign * x[imSource + lane] + 0.0;
            }
        }
    }

    /** Transforms the block, and leaves each frequency where {@link #reStart} and {@link #imStart} say. */
    void transformInPlace() {
        transform(null);
    }

    /** The index in the block of the real parts of a frequency, from 0 to n/2. */
    int reStart(int frequency) {
        if (frequency == 0 || frequency == length / 2) {
            return frequency == 0 ? 0 : lanes;
        }
        // A tree has the odd multiples of a power of two that are 1 modulo 4, and the mirror images of the others.
        int leaves = leavesOfTree(frequency);
        int odd = imSign(frequency) * (frequency >> Integer.numberOfTrailingZeros(frequency));
        return (2 * leaves + Twiddles.reversed(odd >> 2, Integer.numberOfTrailingZeros(leaves))) * lanes;
    }

    /** The same for the imaginary parts, which are yet to be multiplied by {@link #imSign}. */
    int imStart(int frequency) {
        return reStart(frequency) + leavesOfTree(frequency) * lanes;
    }

    /** −1 where the block holds the conjugate, and 0 where the frequency is real. */
    int imSign(int frequency) {
        return leavesOfTree(frequency) == 0 ? 0 : 1 - ((frequency >> Integer.numberOfTrailingZeros(frequency)) & 2);
    }

    private int leavesOfTree(int frequency) {
        return (length / 4) >> Integer.numberOfTrailingZeros(frequency | length);
    }

    private void transform(@Nullable HalfSpectrum out) {
        int rows = length;
        for (; rows >= 4; rows /= 4) {
            kernels.sumsAndDifferences(x, rows / 4 * lanes);
            splitTree(rows / 4, out);
            splitTree(rows / 8, out);
        }
        if (rows == 2) {
            for (int lane = 0; lane < lanes; lane++) {
                double odd = x[lanes + lane];
                x[lanes + lane] = x[lane] - odd;
                x[lane] += odd;
            }
        }
    }

    private void splitTree(int leaves, @Nullable HalfSpectrum out) {
        if (leaves < 2) {
            return;
        }
        int values = leaves * lanes;
        if (Integer.numberOfTrailingZeros(leaves) % 2 == 0) {
            split(1, 2 * values, 3 * values, values, out);
            return;
        }
        int run = values / 2;
        kernels.radix2(twiddles[2], twiddles[3], x, 2 * values, 3 * values, run);
        if (leaves > 2) {
            split(2, 2 * values, 3 * values, run, out);
            split(3, 2 * values + run, 3 * values + run, run, out);
        }
    }

    /** Splits a node, whose rows are a power of 4, down to its leaves. */
    private void split(int node, int re, int im, int values, @Nullable HalfSpectrum out) {
        int run = values / 4;
        if (values > CACHED_VALUES && run > lanes) {
            Checkpoint.poll();
            kernels.radix4(twiddles, node, 1, x, re, im, run);
            for (int child = 0; child < 4; child++) {
                split(4 * node + child, re + child * run, im + child * run, run, out);
            }
            return;
        }
        for (int nodes = 1; run >= lanes; run /= 4, nodes *= 4) {
            if (run > lanes || out == null) {
                kernels.radix4(twiddles, node * nodes, nodes, x, re, im, run);
            } else {
                kernels.leaves(twiddles, node * nodes, nodes, x, re, im, lanes, out);
            }
        }
    }
}
