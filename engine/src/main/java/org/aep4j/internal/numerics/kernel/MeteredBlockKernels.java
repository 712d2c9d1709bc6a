package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernel.*;

/** Block kernels that go through a {@link KernelMeter}, with the measured operations of one value. */
final class MeteredBlockKernels implements BlockKernels {
    private final KernelMeter meter;

    MeteredBlockKernels(KernelMeter meter) {
        this.meter = meter;
    }

    /** Runs of fewer values than a vector holds are scalar in any case, and so do not count. */
    private BlockKernels choose(Kernel kernel, int run, long operationsPerValue) {
        return run < Kernels.LANES
                ? ScalarBlockKernels.INSTANCE
                : meter.choose(kernel, run * operationsPerValue).blocks();
    }

    @Override
    public void multiply(BandedMatrix matrix, double[] in, double[] out, int lanes) {
        choose(MULTIPLY, lanes, matrix.size()).multiply(matrix, in, out, lanes);
    }

    @Override
    public void multiply(
            double[] matrix, int rows, int stride, int columns, double[] in, int firstRow, double[] out, int lanes) {
        choose(MULTIPLY, lanes, (long) rows * columns)
                .multiply(matrix, rows, stride, columns, in, firstRow, out, lanes);
    }

    @Override
    public void foldedDifferences(double[] in, int[] from, int rows, double[] out, int lanes) {
        choose(FOLDED_DIFFERENCES, lanes, 4L * rows).foldedDifferences(in, from, rows, out, lanes);
    }

    @Override
    public void addScaledRows(
            double[] factors, double[] in, int firstRow, int rows, double[] out, int outRow, int lanes) {
        choose(ADD_SCALED_ROWS, lanes, 2L * rows).addScaledRows(factors, in, firstRow, rows, out, outRow, lanes);
    }

    @Override
    public void scale(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        choose(SCALE, lanes, 6L * rows).scale(laneFactors, rowRe, rowIm, re, im, rows, lanes);
    }

    @Override
    public void addOuterProduct(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        choose(ADD_OUTER_PRODUCT, lanes, 4L * rows).addOuterProduct(laneFactors, rowRe, rowIm, re, im, rows, lanes);
    }

    @Override
    public void horner(
            double[] coefficients,
            int coefficientRow,
            double[] rowRe,
            double[] rowIm,
            double[] re,
            double[] im,
            int rows,
            int lanes) {
        choose(HORNER, lanes, 5L * rows).horner(coefficients, coefficientRow, rowRe, rowIm, re, im, rows, lanes);
    }

    @Override
    public void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int count) {
        choose(COMPLEX_MULTIPLY, count, 5).complexMultiply(factorRe, factorIm, re, im, count);
    }

    @Override
    public void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int count) {
        choose(COMPLEX_DIVIDE, count, 10).complexDivide(divisorRe, divisorIm, re, im, count);
    }

    @Override
    public void complexPower(int exponent, double[] re, double[] im, int count) {
        choose(COMPLEX_POWER, count, 10L * (Integer.SIZE - Integer.numberOfLeadingZeros(exponent)))
                .complexPower(exponent, re, im, count);
    }

    @Override
    public void sumsAndDifferences(double[] x, int run) {
        choose(SUMS_AND_DIFFERENCES, run, 8).sumsAndDifferences(x, run);
    }

    @Override
    public void radix2(double cosine, double tangent, double[] x, int re, int im, int run) {
        choose(RADIX_2, run, 10).radix2(cosine, tangent, x, re, im, run);
    }

    @Override
    public void radix4(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int run) {
        choose(RADIX_4, run, 30L * nodes).radix4(twiddles, firstNode, nodes, x, re, im, run);
    }

    @Override
    public void leaves(
            double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int lanes, HalfSpectrum out) {
        choose(LEAVES, lanes, 30L * nodes).leaves(twiddles, firstNode, nodes, x, re, im, lanes, out);
    }
}
