package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernel.*;

/**
 * Kernels whose functions go through a {@link KernelMeter}, with the measured operations of one value. The others stay
 * scalar.
 */
final class MeteredKernels extends ScalarKernels {
    private final KernelMeter meter;
    private final BlockKernels blocks;

    MeteredKernels(KernelMeter meter) {
        this.meter = meter;
        this.blocks = new MeteredBlockKernels(meter);
    }

    @Override
    public BlockKernels blocks() {
        return blocks;
    }

    @Override
    public void exp(double factor, double subtrahend, double[] x, double[] scratch, int count) {
        meter.choose(EXP, 16L * count).exp(factor, subtrahend, x, scratch, count);
    }

    @Override
    public void foldedExp(double factor, boolean complement, double[] x, double[] scratch, int count) {
        meter.choose(FOLDED_EXP, 16L * count).foldedExp(factor, complement, x, scratch, count);
    }

    @Override
    public void log(double factor, double addend, double[] x, double[] scratch, int count) {
        meter.choose(LOG, 16L * count).log(factor, addend, x, scratch, count);
    }

    @Override
    public void logOfFolded(boolean complement, double[] x, double[] scratch, int count) {
        meter.choose(LOG_OF_FOLDED, 16L * count).logOfFolded(complement, x, scratch, count);
    }

    @Override
    public void normalCdf(double[] z, double[] scratch, int count) {
        meter.choose(NORMAL_CDF, 20L * count).normalCdf(z, scratch, count);
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, int count) {
        meter.choose(POLYNOMIAL, (long) coefficients.length * count).polynomial(coefficients, x, count);
    }
}
