package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;

/**
 * An increasing map from a support onto the whole line, under which power laws at the ends become straight: the logit
 * between two ends, the logarithm of the distance from one, and asinh((x − centre)/unit) if there is none.
 */
record SupportTransform(double lowerEnd, double upperEnd, double centre, double unit) {
    /**
     * The absolute error of a logarithm whose argument has had a few roundings. A fit need be no closer. Chosen; it
     * affects the interpolants' last digits.
     */
    static final double LOG_ROUNDING = 4 * Math.ulp(1.0);

    /** The least ratio of distances, and the inverse of the greatest, so that logarithms are finite. */
    private static final double NEAREST = 1e-300;

    /** A smaller unit is replaced by 1, since {@link Horizons#FARTHEST} over it would pass 1/NEAREST. */
    private static final double LEAST_UNIT = 1e-150;

    /** The interquartile range is 0 if one atom holds both quartiles. */
    static SupportTransform of(double lowerEnd, double upperEnd, double median, double iqr) {
        double unit =
                Double.isFinite(lowerEnd) ? median - lowerEnd : Double.isFinite(upperEnd) ? upperEnd - median : iqr;
        return new SupportTransform(lowerEnd, upperEnd, median, unit > LEAST_UNIT ? unit : 1);
    }

    /** Maps the values. The ends themselves count as the doubles next to them. */
    void forward(TileMath math, double[] x, int count) {
        boolean hasLowerEnd = Double.isFinite(lowerEnd);
        boolean hasUpperEnd = Double.isFinite(upperEnd);
        math.clamp(Math.nextUp(lowerEnd), Math.nextDown(upperEnd), x, count);
        if (!hasLowerEnd && !hasUpperEnd) {
            for (int i = 0; i < count; i++) {
                x[i] = (x[i] - centre) / unit;
            }
            math.clamp(-1 / NEAREST, 1 / NEAREST, x, count);
            Hyperbolic.asinh(math, x, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            x[i] = (hasLowerEnd ? x[i] - lowerEnd : unit) / (hasUpperEnd ? upperEnd - x[i] : unit);
        }
        math.clamp(NEAREST, 1 / NEAREST, x, count);
        math.log(1, x, count);
    }

    /** The inverse map. */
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

    /** Maps the values, and gives how far a few roundings of each move its image. */
    void forward(TileMath math, double[] x, double[] noise, int count) {
        for (int i = 0; i < count; i++) {
            noise[i] = x[i] + (x[i] > centre ? -1 : 1) * TileMarginal.ARGUMENT_ULPS * Math.ulp(x[i]);
        }
        forward(math, x, count);
        forward(math, noise, count);
        for (int i = 0; i < count; i++) {
            noise[i] = Math.abs(noise[i] - x[i]) + LOG_ROUNDING;
        }
    }
}
