package org.aep4j.internal.numerics.kernel;

/**
 * Kernels on {@link Math}'s exp and log, for processors without fused multiply-add, where {@link Math#fma} is thousands
 * of times slower. As accurate as the other kernels, but the last bits differ from theirs.
 */
final class LibraryKernels extends ScalarKernels {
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
            double folded = y > -0.5 * KernelConstants.LN2_HIGH ? Math.expm1(y) : Math.exp(y);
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
