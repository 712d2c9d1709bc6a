package org.aep4j.internal.numerics.fourier;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.HalfSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * The discrete Fourier transform of each lane of a block of real values. A lane's bits do not depend on how many
 * frequencies are wanted, nor on the other lanes, but a single lane has other last bits than a lane of a block.
 * Instances are immutable. Their tables are made on first use, shared, and kept while there is memory: 4n bytes for
 * blocks, and far less for a single lane.
 */
public final class RealFft {
    public static final int SHORTEST = 8;
    public static final int LONGEST = 1 << 24;

    /** By the logarithm of the length. */
    private static final AtomicReferenceArray<@Nullable SoftReference<FourStepFft>> SINGLE_LANES =
            new AtomicReferenceArray<>(Integer.numberOfTrailingZeros(LONGEST) + 1);

    private final int length;

    private RealFft(int length) {
        this.length = length;
    }

    /** The transform of n rows, a power of two from {@link #SHORTEST} to {@link #LONGEST}. */
    public static RealFft of(int n) {
        if (n < SHORTEST || n > LONGEST || Integer.bitCount(n) != 1) {
            throw new IllegalArgumentException("an FFT's length must be a power of two from 8 to 2^24, not " + n);
        }
        return new RealFft(n);
    }

    public int length() {
        return length;
    }

    /** The scratch values that {@link #forward} needs. */
    public int scratchLength(int lanes) {
        return lanes == 1 ? FourStepFft.scratchLength(length) : 0;
    }

    /**
     * Row m of (re, im) becomes Σ x[l]·exp(2πi·m·l/n), for each m below {@code frequencies}, which is at most n/2 + 1.
     * The n rows of x are overwritten. The sum of a lane's magnitudes must be below 1e300, since a butterfly multiplies
     * by a tangent before it does by a cosine. A scratch array that is too short costs an allocation.
     */
    public void forward(
            BlockKernels kernels, double[] x, int lanes, int frequencies, double[] re, double[] im, double[] scratch) {
        double[] enough = scratch.length < scratchLength(lanes) ? new double[scratchLength(lanes)] : scratch;
        transform(kernels, x, lanes, new HalfSpectrum(length, frequencies, re, im, 0), enough, 0);
    }

    private void transform(
            BlockKernels kernels, double[] x, int lanes, HalfSpectrum out, double[] scratch, int scratchStart) {
        if (lanes == 1 && length >= FourStepFft.SHORTEST) {
            singleLane().forward(kernels, x, out, scratch, scratchStart);
        } else {
            new FactorTree(kernels, Twiddles.below(length / 4), x, length, lanes).transformInto(out);
        }
    }

    private FourStepFft singleLane() {
        int index = Integer.numberOfTrailingZeros(length);
        SoftReference<FourStepFft> kept = SINGLE_LANES.get(index);
        FourStepFft fft = kept == null ? null : kept.get();
        if (fft == null) {
            fft = new FourStepFft(length);
            SINGLE_LANES.set(index, new SoftReference<>(fft));
        }
        return fft;
    }
}
