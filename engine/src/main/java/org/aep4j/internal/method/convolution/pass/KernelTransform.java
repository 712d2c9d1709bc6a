package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.numerics.fourier.UnitPhases;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The transform of the smoothing kernel on one line: Q(16, −(σz)²/2), for the regularised upper incomplete gamma
 * function Q. The kernel is a Gaussian times a polynomial, whose moments vanish up to the order 31. Its transform is
 * entire, so every tilt and period gives the same smoothed cdf.
 */
final class KernelTransform {
    private static final int TERMS = 16;

    final double[] re;
    final double[] im;

    /** @param width σ, in steps. If it is 0, nothing is smoothed */
    KernelTransform(BromwichLine line, double width) {
        int rows = line.rows();
        re = new double[TileMath.padded(rows)];
        im = new double[re.length];
        if (width == 0) {
            Arrays.fill(re, 1);
            return;
        }
        double variance = width * width;
        double tilt = line.tilt();
        double[] gaussian = new double[re.length];
        for (int m = 0; m < rows; m++) {
            gaussian[m] = (line.frequency(m) * line.frequency(m) - tilt * tilt) * variance / 2;
        }
        TileMath.scalar(rows).exp(-1, gaussian, rows);
        UnitPhases.fill(tilt * variance / line.period(), rows, re, im);
        double[] inverseFactorials = new double[TERMS];
        Arrays.setAll(inverseFactorials, k -> k == 0 ? 1 : inverseFactorials[k - 1] / k);
        for (int m = 0; m < rows; m++) {
            double tRe = (line.frequency(m) * line.frequency(m) - tilt * tilt) * variance / 2;
            double tIm = -tilt * line.frequency(m) * variance;
            double sumRe = 0;
            double sumIm = 0;
            for (int k = TERMS - 1; k >= 0; k--) {
                double next = sumRe * tRe - sumIm * tIm + inverseFactorials[k];
                sumIm = sumRe * tIm + sumIm * tRe;
                sumRe = next;
            }
            double phaseRe = re[m];
            re[m] = gaussian[m] * (phaseRe * sumRe - im[m] * sumIm);
            im[m] = gaussian[m] * (phaseRe * sumIm + im[m] * sumRe);
        }
    }

    /** Replaces this with its difference from another. */
    KernelTransform subtract(KernelTransform other) {
        for (int m = 0; m < re.length; m++) {
            re[m] -= other.re[m];
            im[m] -= other.im[m];
        }
        return this;
    }
}
