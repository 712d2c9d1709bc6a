package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.KernelConstants.*;

/**
 * Kernels on {@link Math}'s exp and log, for processors without fused multiply-add, where {@link Math#fma} is thousands
 * of times slower. As accurate as the other kernels, but the last bits differ from theirs.
 */
final class LibraryKernels extends ScalarKernels {
    private static final double[] SCALED_TAIL = {
        TAIL0, TAIL1, TAIL2, TAIL3, TAIL4, TAIL5, TAIL6, TAIL7, TAIL8, TAIL9, TAIL10, TAIL11, TAIL12, TAIL13, TAIL14,
        TAIL15, TAIL16, TAIL17, TAIL18, TAIL19, TAIL20, TAIL21, TAIL22, TAIL23, TAIL24
    };

    @Override
    public void exp(double factor, double subtrahend, double[] x, double[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = subtrahend == 0 ? Math.exp(x[i] * factor) : Math.expm1(x[i] * factor);
        }
    }

    @Override
    public void foldedExp(double factor, boolean complement, double[] x, double[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            double y = -Math.abs(x[i] * factor);
            double folded = y > -0.5 * LN2_HIGH ? Math.expm1(y) : Math.exp(y);
            x[i] = complement ? -folded : folded;
        }
    }

    @Override
    double logOfSum(double addend, double v) {
        if (v + addend < Double.MIN_NORMAL) {
            return Double.NEGATIVE_INFINITY;
        }
        return addend == 0 ? Math.log(v) : Math.log1p(v);
    }

    @Override
    public void normalCdf(double[] z, double[] scratch, int count) {
        tailArguments(z, scratch, count);
        polynomial(SCALED_TAIL, scratch, count);
        for (int i = 0; i < count; i++) {
            double tail = scratch[i] * Math.exp(z[i] * z[i] * -0.5) / (Math.abs(z[i]) + T_SHIFT);
            z[i] = FoldedProbability.withSignOf(-z[i], tail);
        }
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int k = coefficients.length - 1; k >= 0; k--) {
                sum = sum * x[i] + coefficients[k];
            }
            x[i] = sum;
        }
    }
}
