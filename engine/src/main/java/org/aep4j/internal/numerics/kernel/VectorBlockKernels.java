package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.VectorKernels.loop;
import static org.aep4j.internal.numerics.kernel.VectorKernels.unchecked;

import java.lang.invoke.MethodHandle;

/**
 * The block kernels on the Vector API, each through a method handle as in {@link VectorKernels}. What does not fill
 * whole vectors is left to the scalar kernels.
 */
final class VectorBlockKernels extends ScalarBlockKernels {
    private final MethodHandle multiplyPanel = loop(BlockLoops.class, "multiplyPanel");
    private final MethodHandle foldedDifferences = loop(BlockLoops.class, "foldedDifferences");
    private final MethodHandle addScaledRows = loop(BlockLoops.class, "addScaledRows");
    private final MethodHandle scale = loop(BlockLoops.class, "scale");
    private final MethodHandle addOuterProduct = loop(BlockLoops.class, "addOuterProduct");
    private final MethodHandle horner = loop(BlockLoops.class, "horner");
    private final MethodHandle complexMultiply = loop(BlockLoops.class, "complexMultiply");
    private final MethodHandle complexDivide = loop(BlockLoops.class, "complexDivide");
    private final MethodHandle complexPower = loop(BlockLoops.class, "complexPower");
    private final MethodHandle sumsAndDifferences = loop(BlockLoops.class, "sumsAndDifferences");
    private final MethodHandle radix2 = loop(BlockLoops.class, "radix2");
    private final MethodHandle radix4 = loop(BlockLoops.class, "radix4");
    private final MethodHandle leaves = loop(BlockLoops.class, "leaves");

    private static boolean isWhole(int values) {
        return values % VectorLoops.STEP == 0;
    }

    @Override
    void multiplyPanel(
            double[] matrix,
            int first,
            int rows,
            int stride,
            int columns,
            double[] in,
            int source,
            double[] out,
            int target,
            int lanes) {
        if (!isWhole(lanes) || columns == 0) {
            super.multiplyPanel(matrix, first, rows, stride, columns, in, source, out, target, lanes);
            return;
        }
        try {
            multiplyPanel.invokeExact(matrix, first, rows, stride, columns, in, source, out, target, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void foldedDifferences(double[] in, int[] from, int rows, double[] out, int lanes) {
        if (!isWhole(lanes)) {
            super.foldedDifferences(in, from, rows, out, lanes);
            return;
        }
        try {
            foldedDifferences.invokeExact(in, from, rows, out, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addScaledRows(
            double[] factors, double[] in, int firstRow, int rows, double[] out, int outRow, int lanes) {
        if (!isWhole(lanes)) {
            super.addScaledRows(factors, in, firstRow, rows, out, outRow, lanes);
            return;
        }
        try {
            addScaledRows.invokeExact(factors, in, firstRow, rows, out, outRow, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void scale(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        if (!isWhole(lanes)) {
            super.scale(laneFactors, rowRe, rowIm, re, im, rows, lanes);
            return;
        }
        try {
            scale.invokeExact(laneFactors, rowRe, rowIm, re, im, rows, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addOuterProduct(
            double[] laneFactors, double[] rowRe, double[] rowIm, double[] re, double[] im, int rows, int lanes) {
        if (!isWhole(lanes)) {
            super.addOuterProduct(laneFactors, rowRe, rowIm, re, im, rows, lanes);
            return;
        }
        try {
            addOuterProduct.invokeExact(laneFactors, rowRe, rowIm, re, im, rows, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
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
        if (!isWhole(lanes)) {
            super.horner(coefficients, coefficientRow, rowRe, rowIm, re, im, rows, lanes);
            return;
        }
        try {
            horner.invokeExact(coefficients, coefficientRow, rowRe, rowIm, re, im, rows, lanes);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void complexMultiply(double[] factorRe, double[] factorIm, double[] re, double[] im, int count) {
        int whole = count - count % VectorLoops.STEP;
        try {
            complexMultiply.invokeExact(factorRe, factorIm, re, im, whole);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        complexMultiply(factorRe, factorIm, re, im, whole, count);
    }

    @Override
    public void complexDivide(double[] divisorRe, double[] divisorIm, double[] re, double[] im, int count) {
        int whole = count - count % VectorLoops.STEP;
        try {
            complexDivide.invokeExact(divisorRe, divisorIm, re, im, whole);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        complexDivide(divisorRe, divisorIm, re, im, whole, count);
    }

    @Override
    public void complexPower(int exponent, double[] re, double[] im, int count) {
        int whole = count - count % VectorLoops.STEP;
        try {
            if (exponent > 1) {
                complexPower.invokeExact(exponent, re, im, whole);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        complexPower(exponent, re, im, whole, count);
    }

    @Override
    public void sumsAndDifferences(double[] x, int run) {
        if (!isWhole(run)) {
            super.sumsAndDifferences(x, run);
            return;
        }
        try {
            sumsAndDifferences.invokeExact(x, run);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void radix2(double cosine, double tangent, double[] x, int re, int im, int run) {
        if (!isWhole(run)) {
            super.radix2(cosine, tangent, x, re, im, run);
            return;
        }
        try {
            radix2.invokeExact(cosine, tangent, x, re, im, run);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void radix4(double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int run) {
        if (!isWhole(run)) {
            super.radix4(twiddles, firstNode, nodes, x, re, im, run);
            return;
        }
        try {
            radix4.invokeExact(twiddles, firstNode, nodes, x, re, im, run);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void leaves(
            double[] twiddles, int firstNode, int nodes, double[] x, int re, int im, int lanes, HalfSpectrum out) {
        if (!isWhole(lanes)) {
            super.leaves(twiddles, firstNode, nodes, x, re, im, lanes, out);
            return;
        }
        try {
            leaves.invokeExact(twiddles, firstNode, nodes, x, re, im, lanes, out);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
