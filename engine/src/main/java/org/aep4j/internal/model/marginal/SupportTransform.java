package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;

/** A rising map from a support onto the whole line, under which power laws at the ends become straight. */
record SupportTransform(double lowerEnd, double upperEnd, double centre, double unit) {
    /** Keeps logarithms of distances finite. */
    private static final double NEAREST = 1e-300;

    /** The spread is the width of the body, or 0 if an atom fills it. */
    static SupportTransform of(double lowerEnd, double upperEnd, double median, double spread) {
        double unit =
                Double.isFinite(lowerEnd) ? median - lowerEnd : Double.isFinite(upperEnd) ? upperEnd - median : spread;
        return new SupportTransform(lowerEnd, upperEnd, median, unit > 1e-150 ? unit : 1);
    }

    /** The ends themselves count as the doubles next to them. */
    void forward(TileMath math, double[] x, int count) {
        boolean below = Double.isFinite(lowerEnd);
        boolean above = Double.isFinite(upperEnd);
        math.clamp(Math.nextUp(lowerEnd), Math.nextDown(upperEnd), x, count);
        if (!below && !above) {
            for (int i = 0; i < count; i++) {
                x[i] = (x[i] - centre) / unit;
            }
            math.clamp(-1 / NEAREST, 1 / NEAREST, x, count);
            Hyperbolic.asinh(math, x, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            x[i] = (below ? x[i] - lowerEnd : unit) / (above ? upperEnd - x[i] : unit);
        }
        math.clamp(NEAREST, 1 / NEAREST, x, count);
        math.log(1, x, count);
    }

    void backward(TileMath math, double[] y, int count) {
        if (Double.isInfinite(upperEnd) && Double.isInfinite(lowerEnd)) {
            Hyperbolic.sinh(math, y, count);
            math.affine(unit, centre, y, count);
        } else if (Double.isInfinite(upperEnd)) {
            math.exp(1, y, count);
            math.affine(unit, lowerEnd, y, count);
        } else if (Double.isInfinite(lowerEnd)) {
            math.exp(-1, y, count);
            math.affine(-unit, upperEnd, y, count);
        } else {
            math.exp(1, y, count);
            double width = upperEnd - lowerEnd;
            for (int i = 0; i < count; i++) {
                y[i] = y[i] < 1 ? lowerEnd + width * y[i] / (1 + y[i]) : upperEnd - width / (1 + y[i]);
            }
        }
    }

    /** Maps the values, and gives how far a rounding of each moves its image. */
    void forward(TileMath math, double[] x, double[] blur, int count) {
        for (int i = 0; i < count; i++) {
            blur[i] = x[i] + (x[i] > centre ? -4 : 4) * Math.ulp(x[i]);
        }
        forward(math, x, count);
        forward(math, blur, count);
        for (int i = 0; i < count; i++) {
            blur[i] = Math.abs(blur[i] - x[i]) + 4 * Math.ulp(1.0);
        }
    }
}
