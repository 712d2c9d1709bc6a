package org.aep4j.internal.numerics.fourier;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.HalfSpectrum;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The transform of a single lane, made of transforms of blocks, which fill vectors and cache lines. Immutable.
 *
 * <p>The n values are read as a block of R rows and L lanes, and lane j is transformed into Y_j. With w = exp(2πi/n),
 * the frequency m + q·R is then Σ_j Y_j[m]·w^(j·(m + q·R)): a complex transform over j. A <em>strip</em> of consecutive
 * m is transposed, so that they are the lanes of that transform, and its results are runs of frequencies.
 */
final class FourStepFft {
    /** Below this length the blocks would be mostly padding. Chosen, not fitted; it fixes the last bits. */
    static final int SHORTEST = 256;

    /** From this length L is 64 and not 16, so that a row is worth a cache miss. By trial; it fixes the last bits. */
    private static final int WIDE_FROM = 1 << 16;

    /** The lanes of a strip: no power of two, whose rows would evict each other. By trial; it fixes the last bits. */
    private static final int STRIP = 72;

    private final int lanes;
    private final int rows;
    private final int width;
    private final double[] twiddles;

    /**
     * By position t in a strip and then by j, w^(j·(t − ½)). The rest of w^(j·m) is in the strip's twiddle factors. The
     * half keeps their cosines from being 0.
     */
    private final double[] phaseRe;

    private final double[] phaseIm;
    private final double[][] stripTwiddles;

    FourStepFft(int length) {
        lanes = lanes(length);
        rows = length / lanes;
        width = width(length);
        twiddles = Twiddles.below(rows / 4);
        phaseRe = new double[width * lanes];
        phaseIm = new double[width * lanes];
        for (int i = 0; i < phaseRe.length; i++) {
            int position = i / lanes;
            UnitPhases.set(i % lanes * (position - 0.5) / length, 0, phaseRe, i, phaseIm, i);
        }
        stripTwiddles = new double[rows / 2 / width + 1][];
        Arrays.setAll(stripTwiddles, strip -> Twiddles.ofTree((strip * width + 0.5) / rows, lanes));
    }

    private static int lanes(int length) {
        return length < WIDE_FROM ? 16 : 64;
    }

    private static int width(int length) {
        return Math.min(STRIP, TileMath.padded(length / lanes(length) / 2 + 1));
    }

    static int scratchLength(int length) {
        return 2 * lanes(length) * width(length);
    }

    /** Overwrites x, and {@link #scratchLength} values from the index {@code re} of the scratch array. */
    void forward(BlockKernels kernels, double[] x, HalfSpectrum out, double[] scratch, int re) {
        FactorTree columns = new FactorTree(kernels, twiddles, x, rows, lanes);
        columns.transformInPlace();
        for (int strip = 0; strip < stripTwiddles.length; strip++) {
            Checkpoint.poll();
            int first = strip * width;
            int count = Math.min(width, rows / 2 + 1 - first);
            int padded = TileMath.padded(count);
            int im = re + lanes * padded;
            if (count < padded) {
                Arrays.fill(scratch, re, im + lanes * padded, 0);
            }
            for (int position = 0; position < count; position++) {
                transpose(columns, x, first + position, position, scratch, re + position, padded);
            }
            for (int nodes = 1; nodes < lanes; nodes *= 4) {
                kernels.radix4(stripTwiddles[strip], nodes, nodes, scratch, re, im, lanes / (4 * nodes) * padded);
            }
            for (int q = 0; q < lanes; q++) {
                int row = Twiddles.reversed(q, Integer.numberOfTrailingZeros(lanes)) * padded;
                write(scratch, re + row, im + row, first + q * rows, count, out);
            }
        }
        for (int m = 0; m < out.frequencies(); m += out.length() / 2) {
            out.im()[out.imStart() + m] = 0;
        }
    }

    /** Makes the frequency m of every lane, times its phase, one lane of a strip. */
    private void transpose(
            FactorTree columns, double[] x, int m, int position, double[] strip, int target, int stripLanes) {
        int re = columns.reStart(m);
        int im = columns.imStart(m);
        double sign = columns.imSign(m);
        int phases = position * lanes;
        int gap = lanes * stripLanes;
        for (int j = 0, i = target; j < lanes; j++, i += stripLanes) {
            double a = x[re + j];
            double b = sign * x[im + j];
            double c = phaseRe[phases + j];
            double s = phaseIm[phases + j];
            strip[i] = a * c - b * s;
            strip[i + gap] = a * s + b * c;
        }
    }

    /** Writes those of a run of frequencies that are wanted. A run beyond n/2 is written as its mirror image. */
    private static void write(double[] strip, int re, int im, int first, int count, HalfSpectrum out) {
        if (first < out.length() / 2) {
            int wanted = Math.min(count, out.frequencies() - first);
            if (wanted > 0) {
                System.arraycopy(strip, re, out.re(), first, wanted);
                System.arraycopy(strip, im, out.im(), out.imStart() + first, wanted);
            }
            return;
        }
        double[] outRe = out.re();
        double[] outIm = out.im();
        int last = out.length() - first;
        int imLast = out.imStart() + last;
        for (int t = Math.max(0, last + 1 - out.frequencies()); t < count; t++) {
            outRe[last - t] = strip[re + t];
            outIm[imLast - t] = -strip[im + t];
        }
    }
}
