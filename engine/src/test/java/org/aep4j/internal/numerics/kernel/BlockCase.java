package org.aep4j.internal.numerics.kernel;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.aep4j.internal.numerics.fourier.RealFft;

/** Random arguments for the block kernels. No array has a spare value, so a kernel that strays fails. */
final class BlockCase {
    static final int COLUMNS = 19;
    static final int FIRST_ROW = 2;

    /** A call that changes a complex block. Real kernels change only its real part. */
    interface Call {
        void apply(BlockKernels kernels, double[] re, double[] im);
    }

    final int rows;
    final int lanes;
    final int exponent;
    final double[] re;
    final double[] im;
    final double[] otherRe;
    final double[] otherIm;
    final double[] rowRe;
    final double[] rowIm;
    final double[] laneFactors;
    final double[] in;
    final double[] inFactors;
    final int[] from;

    /** Zero outside a band, which is empty in some rows. */
    final double[] matrix;

    private final BandedMatrix banded;
    private final SplittableRandom random;

    BlockCase(int rows, int lanes) {
        this.rows = rows;
        this.lanes = lanes;
        random = new SplittableRandom(1000L * rows + lanes);
        exponent = 1 + random.nextInt(1 << (rows % 8));
        re = values(rows * lanes);
        im = values(rows * lanes);
        otherRe = values(rows * lanes);
        otherIm = values(rows * lanes);
        rowRe = values(rows);
        rowIm = values(rows);
        laneFactors = values(lanes);
        in = values((FIRST_ROW + COLUMNS) * lanes);
        inFactors = values(FIRST_ROW + rows);
        from = new int[rows];
        Arrays.setAll(from, row -> random.nextInt(row + 1));

        matrix = new double[rows * COLUMNS];
        int[] firstColumns = random.ints(rows, 0, COLUMNS).toArray();
        int[] offsets = new int[rows + 1];
        double[] entries = values(rows * COLUMNS);
        for (int row = 0; row < rows; row++) {
            int length = random.nextInt(3) == 0 ? 0 : random.nextInt(COLUMNS - firstColumns[row] + 1);
            offsets[row + 1] = offsets[row] + length;
            System.arraycopy(entries, offsets[row], matrix, row * COLUMNS + firstColumns[row], length);
        }
        banded = new BandedMatrix(rows, firstColumns, offsets, entries);
    }

    /** Below 0.7 in size, and often tiny. */
    private double[] values(int count) {
        return random.doubles(count, -0.7, 0.7)
                .map(value -> random.nextInt(3) == 0 ? value * StrictMath.pow(10, -random.nextInt(330)) : value)
                .toArray();
    }

    /** The kernels but for the FFT's, by name. */
    Map<String, Call> calls() {
        int count = rows * lanes;
        Map<String, Call> calls = new LinkedHashMap<>();
        calls.put("banded", (kernels, x, y) -> kernels.multiply(banded, in, x, lanes));
        calls.put(
                "dense",
                (kernels, x, y) -> kernels.multiply(matrix, rows, COLUMNS, COLUMNS - 1, in, FIRST_ROW, x, lanes));
        calls.put("differences", (kernels, x, y) -> kernels.foldedDifferences(in, from, rows, x, lanes));
        calls.put("rows", (kernels, x, y) -> kernels.addScaledRows(inFactors, in, FIRST_ROW, rows - 1, x, 1, lanes));
        calls.put("scale", (kernels, x, y) -> kernels.scale(laneFactors, rowRe, rowIm, x, y, rows, lanes));
        calls.put("outer", (kernels, x, y) -> kernels.addOuterProduct(laneFactors, rowRe, rowIm, x, y, rows, lanes));
        calls.put("horner", (kernels, x, y) -> kernels.horner(in, FIRST_ROW, rowRe, rowIm, x, y, rows, lanes));
        calls.put("product", (kernels, x, y) -> kernels.complexMultiply(otherRe, otherIm, x, y, count));
        calls.put("quotient", (kernels, x, y) -> kernels.complexDivide(otherRe, otherIm, x, y, count));
        calls.put("power", (kernels, x, y) -> kernels.complexPower(exponent, x, y, count));
        return calls;
    }

    /** An FFT that keeps this case's rows as its frequencies. */
    Call transform(int n) {
        RealFft fft = RealFft.of(n);
        double[] input = values(n * lanes);
        double[] block = new double[input.length];
        double[] scratch = new double[fft.scratchLength(lanes)];
        return (kernels, x, y) -> {
            System.arraycopy(input, 0, block, 0, input.length);
            fft.forward(kernels, block, lanes, Math.min(rows, n / 2 + 1), x, y, scratch);
        };
    }

    /** The real and the imaginary part after a call. */
    double[][] result(Call call, BlockKernels kernels) {
        double[][] result = {re.clone(), im.clone()};
        call.apply(kernels, result[0], result[1]);
        return result;
    }
}
