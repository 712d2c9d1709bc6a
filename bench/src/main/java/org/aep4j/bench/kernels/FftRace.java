package org.aep4j.bench.kernels;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import org.aep4j.internal.numerics.fourier.RealFft;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The engine's real FFT beside that of JTransforms, on one thread and for all n/2 + 1 frequencies. Each has the layout
 * that suits it: JTransforms gets one array for each lane, and leaves its result packed in that. Both work in place, so
 * both times include a copy of the input.
 */
public final class FftRace {
    private static final int[][] SHAPES = {
        {256, 32},
        {1024, 32},
        {2048, 32},
        {1024, 8},
        {256, 1},
        {4096, 1},
        {1 << 16, 1},
        {1 << 18, 1},
        {1 << 20, 1},
        {1 << 22, 1}
    };

    private final int n;
    private final int lanes;
    private final RealFft fft;
    private final DoubleFFT_1D library;
    private final double[] input;
    private final double[][] inputByLane;
    private final double[] x;
    private final double[][] packed;
    private final double[] re;
    private final double[] im;
    private final double[] scratch;

    FftRace(int n, int lanes) {
        this.n = n;
        this.lanes = lanes;
        fft = RealFft.of(n);
        library = new DoubleFFT_1D(n);
        input = new SplittableRandom(1).doubles((long) n * lanes, -1, 1).toArray();
        inputByLane = new double[lanes][n];
        for (int i = 0; i < input.length; i++) {
            inputByLane[i % lanes][i / lanes] = input[i];
        }
        x = new double[n * lanes];
        packed = new double[lanes][n];
        re = new double[(n / 2 + 1) * lanes];
        im = new double[re.length];
        scratch = new double[fft.scratchLength(lanes)];
    }

    public static void print(PrintStream out) {
        ConcurrencyUtils.setNumberOfThreads(1);
        VectorSupport support = VectorSupport.get();
        BlockKernels vector =
                Objects.requireNonNull(support.kernels(), support.description()).blocks();
        BlockKernels scalar = VectorSupport.scalarKernels().blocks();
        out.printf("Nanoseconds for each real value, on one thread, %s%n%n", support.description());
        out.println("| Rows | Lanes | JTransforms | Scalar | Vector | JTransforms / vector | Difference |");
        out.println("|---|---|---|---|---|---|---|");
        for (int[] shape : SHAPES) {
            FftRace race = new FftRace(shape[0], shape[1]);
            double values = race.input.length;
            double theirs = BestTime.nanos(race::runLibrary) / values;
            double scalarNanos = BestTime.nanos(() -> race.run(scalar)) / values;
            double vectorNanos = BestTime.vectorNanos(() -> race.run(vector)) / values;
            out.printf(
                    Locale.ROOT,
                    "| %d | %d | %.2f | %.2f | %.2f | %.1f | %.0e |%n",
                    race.n,
                    race.lanes,
                    theirs,
                    scalarNanos,
                    vectorNanos,
                    theirs / vectorNanos,
                    race.difference());
        }
    }

    void run(BlockKernels kernels) {
        System.arraycopy(input, 0, x, 0, input.length);
        fft.forward(kernels, x, lanes, n / 2 + 1, re, im, scratch);
    }

    void runLibrary() {
        for (int lane = 0; lane < lanes; lane++) {
            System.arraycopy(inputByLane[lane], 0, packed[lane], 0, n);
            library.realForward(packed[lane]);
        }
    }

    /** The largest difference between the two last results, over √n. Theirs is the conjugate of ours. */
    double difference() {
        double largest = 0;
        for (int lane = 0; lane < lanes; lane++) {
            double[] theirs = packed[lane];
            largest = Math.max(largest, Math.hypot(re[lane] - theirs[0], re[n / 2 * lanes + lane] - theirs[1]));
            for (int m = 1; m < n / 2; m++) {
                int i = m * lanes + lane;
                largest = Math.max(largest, Math.hypot(re[i] - theirs[2 * m], im[i] + theirs[2 * m + 1]));
            }
        }
        return largest / Math.sqrt(n);
    }
}
