package org.aep4j.bench.kernels;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.aep4j.internal.numerics.fourier.RealFft;
import org.aep4j.internal.numerics.fourier.UnitPhases;
import org.aep4j.internal.numerics.kernel.BandedMatrix;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;

/**
 * The rate of fused multiply-adds on one thread, and each kernel's share of it on a typical block. An operation is one
 * floating-point addition, multiplication, division or fused multiply-add that the result needs: padding, loads, stores
 * and bit operations do not count.
 */
public final class PeakShares {
    private static final int LANES = 32;
    private static final int ROWS = 128;
    private static final int VALUES = ROWS * LANES;
    private static final int BAND = 22;
    private static final int DENSE_ROWS = 48;

    /** The values in one call of a function. */
    private static final int TILE = 2048;

    private final PrintStream out;
    private final Kernels vector;
    private final double peak;

    private PeakShares(PrintStream out, Kernels vector) {
        this.out = out;
        this.vector = vector;
        FmaLoop loop = new FmaLoop();
        this.peak = (double) loop.operations() / BestTime.vectorNanos(loop::run);
    }

    public static void print(PrintStream out) {
        VectorSupport support = VectorSupport.get();
        PeakShares shares = new PeakShares(out, Objects.requireNonNull(support.kernels(), support.description()));
        out.printf(Locale.ROOT, "Peak of one thread, %s: %.1f operations a ns%n%n", support.description(), shares.peak);
        out.println("| Kernel | Scalar, µs | Vector, µs | Operations a ns | Share of the peak |");
        out.println("|---|---|---|---|---|");
        shares.printFunctions();
        shares.printMatrices();
        shares.printTransforms();
        shares.printProducts();
    }

    private static double[] random(int count, double low, double high) {
        return new SplittableRandom(1).doubles(count, low, high).toArray();
    }

    private void printFunctions() {
        double[] scores = random(TILE, -8, 8);
        double[] x = new double[TILE];
        double[] scratch = new double[TILE];
        row("Normal cdf, 2048 values", 51L * TILE, kernels -> {
            System.arraycopy(scores, 0, x, 0, TILE);
            kernels.normalCdf(x, scratch, TILE);
        });
        row("Folded exp, 2048 values", 18L * TILE, kernels -> {
            System.arraycopy(scores, 0, x, 0, TILE);
            kernels.foldedExp(1, false, x, scratch, TILE);
        });
    }

    private void printMatrices() {
        int[] firstColumns = new int[ROWS];
        int[] offsets = new int[ROWS + 1];
        Arrays.setAll(firstColumns, row -> row * 4 / 3);
        Arrays.setAll(offsets, row -> row * BAND);
        double[] entries = random(DENSE_ROWS * ROWS, 0, 1);
        BandedMatrix banded = new BandedMatrix(ROWS, firstColumns, offsets, entries);
        double[] in = random(2 * VALUES, -0.5, 0.5);
        double[] product = new double[VALUES];
        int[] from = new int[ROWS];
        Arrays.setAll(from, row -> row / 4 * 4);
        row(
                "Banded product, 128 rows of 22",
                BAND * VALUES,
                kernels -> kernels.blocks().multiply(banded, in, product, LANES));
        row(
                "Dense product, 48 by 128",
                DENSE_ROWS * VALUES,
                kernels -> kernels.blocks().multiply(entries, DENSE_ROWS, ROWS, ROWS, in, 0, product, LANES));
        row(
                "Folded differences",
                3 * VALUES,
                kernels -> kernels.blocks().foldedDifferences(in, from, ROWS, product, LANES));
        row("Scaled rows", VALUES, kernels -> kernels.blocks().addScaledRows(entries, in, 0, ROWS, product, 0, LANES));
    }

    /** The input is zeros, which a transform in place keeps, and which take the same time as other values. */
    private void printTransforms() {
        for (int n : new int[] {256, 1024}) {
            RealFft fft = RealFft.of(n);
            double[] x = new double[n * LANES];
            double[] re = new double[n / 4 * LANES];
            double[] im = new double[n / 4 * LANES];
            double[] scratch = new double[fft.scratchLength(LANES)];
            // Sums and differences take 2n, and a tree of m leaves 3m·log2(m), less m for the leaves that are left out.
            long operations = 2L * n;
            for (int leaves = n / 4; leaves >= 2; leaves /= 2) {
                operations += (3L * Integer.numberOfTrailingZeros(leaves) - 1) * leaves;
            }
            row(
                    "FFT of " + n + " rows",
                    operations * LANES,
                    kernels -> fft.forward(kernels.blocks(), x, LANES, n / 4, re, im, scratch));
        }
    }

    /** The factors have the modulus 1, so that repeated products stay normal numbers. */
    private void printProducts() {
        double[] cosines = new double[VALUES];
        double[] sines = new double[VALUES];
        UnitPhases.fill(0.1234, VALUES, cosines, sines);
        double[] re = cosines.clone();
        double[] im = sines.clone();
        double[] ones = new double[LANES];
        Arrays.fill(ones, 1);
        row("Scale", 6 * VALUES, kernels -> kernels.blocks().scale(ones, cosines, sines, re, im, ROWS, LANES));
        row(
                "Outer product",
                2 * VALUES,
                kernels -> kernels.blocks().addOuterProduct(ones, cosines, sines, re, im, ROWS, LANES));
        row(
                "Horner step",
                4 * VALUES,
                kernels -> kernels.blocks().horner(ones, 0, cosines, sines, re, im, ROWS, LANES));
        row("Complex product", 4 * VALUES, kernels -> kernels.blocks().complexMultiply(cosines, sines, re, im, VALUES));
        row("Complex quotient", 10 * VALUES, kernels -> kernels.blocks().complexDivide(cosines, sines, re, im, VALUES));
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        row(
                "Complex power 100",
                (6 * 3 + 2 * 4) * VALUES,
                kernels -> kernels.blocks().complexPower(100, re, im, VALUES));
    }

    private void row(String name, long operations, Consumer<Kernels> call) {
        double scalarNanos = BestTime.nanos(() -> call.accept(VectorSupport.scalarKernels()));
        double vectorNanos = BestTime.vectorNanos(() -> call.accept(vector));
        double rate = (double) operations / vectorNanos;
        out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.2f | %.1f | %.0f%% |%n",
                name,
                scalarNanos / 1000,
                vectorNanos / 1000,
                rate,
                100 * rate / peak);
    }
}
