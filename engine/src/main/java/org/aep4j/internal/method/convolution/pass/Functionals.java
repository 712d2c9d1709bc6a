package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.numerics.kernel.BlockKernels;

/** Real linear functionals of a transform on one line, which are applied to all the lanes of a tile at once. */
final class Functionals {
    private final int rows;
    private final int count;

    /** By functional: the weights of the real parts, and of the imaginary parts. */
    private final double[] ofRe;

    private final double[] ofIm;

    Functionals(BromwichLine line, int count) {
        this.rows = line.rows();
        this.count = count;
        this.ofRe = new double[count * rows];
        this.ofIm = new double[count * rows];
    }

    /** Makes one the real part of Σ w·M, or else the imaginary part. */
    void set(int functional, double[] weightRe, double[] weightIm, boolean realPart) {
        for (int m = 0; m < rows; m++) {
            ofRe[functional * rows + m] = realPart ? weightRe[m] : weightIm[m];
            ofIm[functional * rows + m] = realPart ? -weightIm[m] : weightRe[m];
        }
    }

    /** The block of results, by functional. */
    double[] apply(BlockKernels kernels, double[] re, double[] im, int lanes) {
        double[] results = new double[count * lanes];
        double[] more = new double[count * lanes];
        kernels.multiply(ofRe, count, rows, rows, re, 0, results, lanes);
        kernels.multiply(ofIm, count, rows, rows, im, 0, more, lanes);
        for (int i = 0; i < results.length; i++) {
            results[i] += more[i];
        }
        return results;
    }
}
