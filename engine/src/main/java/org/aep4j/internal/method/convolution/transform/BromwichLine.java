package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.fourier.RealFft;

/**
 * The points z = θ + 2πi·m/N at which a transform is taken, for a tilt θ and a period of N steps. The trapezoid rule on
 * them inverts it, up to the copies of the function that lie whole periods away. Immutable.
 */
public final class BromwichLine {
    private final Grid grid;
    private final double tilt;
    private final int period;
    private final int rows;

    /** B(θ)/B(z) for the spline's transform B, and the derivative of its logarithm. */
    final double[] correctionRe;

    final double[] correctionIm;
    final double[] correctionSlopeRe;
    final double[] correctionSlopeIm;

    /** @param period a power of two, from {@link RealFft#SHORTEST} to {@link RealFft#LONGEST} */
    public BromwichLine(Grid grid, double tilt, int period) {
        this.grid = grid;
        this.tilt = tilt;
        this.period = period;
        this.rows = rows(grid, period);
        this.correctionRe = new double[rows];
        this.correctionIm = new double[rows];
        this.correctionSlopeRe = new double[rows];
        this.correctionSlopeIm = new double[rows];
        if (grid.exact()) {
            Arrays.fill(correctionRe, 1);
            return;
        }
        double atTilt = StrictMath.exp(BSpline.cumulant(tilt));
        for (int m = 0; m < rows; m++) {
            Checkpoint.poll();
            setCorrection(m, atTilt);
        }
    }

    /** The number of points that a period takes. The others are their conjugates, or beyond the kernel's band. */
    public static int rows(Grid grid, int period) {
        return grid.exact() ? period / 2 + 1 : period / 4;
    }

    private void setCorrection(int m, double atTilt) {
        double uRe = tilt / 2;
        double uIm = frequency(m) / 2;
        double vRe = uRe * uRe - uIm * uIm;
        double vIm = 2 * uRe * uIm;
        // w = sinh(u)/u − 1 as a series in v = u², and its derivative in v.
        double wRe = 0;
        double wIm = 0;
        double dRe = 0;
        double dIm = 0;
        for (int k = BSpline.SINH_SERIES.length - 1; k >= 0; k--) {
            double sum = wRe + BSpline.SINH_SERIES[k];
            double next = dRe * vRe - dIm * vIm + sum;
            dIm = dRe * vIm + dIm * vRe + wIm;
            dRe = next;
            wRe = sum * vRe - wIm * vIm;
            wIm = sum * vIm + wIm * vRe;
        }
        double factor = -BSpline.ORDER / ((1 + wRe) * (1 + wRe) + wIm * wIm);
        double slopeRe = dRe * uRe - dIm * uIm;
        double slopeIm = dRe * uIm + dIm * uRe;
        correctionSlopeRe[m] = factor * (slopeRe * (1 + wRe) + slopeIm * wIm);
        correctionSlopeIm[m] = factor * (slopeIm * (1 + wRe) - slopeRe * wIm);
        // Squaring 1 + w without forming it keeps the digits of w, which a million like risks need.
        for (int power = 1; power < BSpline.ORDER; power *= 2) {
            double next = 2 * wRe + (wRe * wRe - wIm * wIm);
            wIm = 2 * wIm * (1 + wRe);
            wRe = next;
        }
        factor = atTilt / ((1 + wRe) * (1 + wRe) + wIm * wIm);
        correctionRe[m] = m == 0 ? 1 : factor * (1 + wRe);
        correctionIm[m] = -factor * wIm;
    }

    public Grid grid() {
        return grid;
    }

    public double tilt() {
        return tilt;
    }

    public int period() {
        return period;
    }

    public int rows() {
        return rows;
    }

    /** The imaginary part of point m. */
    public double frequency(int m) {
        return 2 * Math.PI * m / period;
    }
}
