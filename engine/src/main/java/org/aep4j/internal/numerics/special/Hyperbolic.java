package org.aep4j.internal.numerics.special;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** sinh and asinh over a tile, in place. A scale is given by its logarithm, so that it cannot overflow. */
public final class Hyperbolic {
    /** From here on, asinh(exp(x)) is x + log 2 in doubles: the next term, exp(−2x)/4, is 1e-18. */
    private static final double LINEAR_FROM = 20;

    /** A cap on x that keeps x² finite. Long before it, x/(1 + √(1 + x²)) has rounded to 1. */
    private static final double LARGEST_SQUARED = 1e100;

    private Hyperbolic() {}

    public static void sinh(TileMath math, double[] x, int count) {
        double[] zero = math.borrow();
        Arrays.fill(zero, 0, count, 0);
        sinhOverScale(math, zero, x, count);
        math.release(zero);
    }

    /** sinh(x)/exp(logScale), as ±exp(|x| − logScale)·(1 − exp(−2|x|))/2. */
    public static void sinhOverScale(TileMath math, double[] logScale, double[] x, int count) {
        double[] exponential = math.borrow();
        double[] correction = math.borrow();
        for (int i = 0; i < count; i++) {
            correction[i] = Math.abs(x[i]);
            exponential[i] = correction[i] - logScale[i];
        }
        math.exp(1, exponential, count);
        math.expm1(-2, correction, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(0.5 * exponential[i] * correction[i], x[i]);
        }
        math.release(correction);
        math.release(exponential);
    }

    public static void asinh(TileMath math, double[] x, int count) {
        double[] magnitude = math.borrow();
        for (int i = 0; i < count; i++) {
            magnitude[i] = Math.abs(x[i]);
        }
        asinhOfMagnitude(math, magnitude, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(magnitude[i], x[i]);
        }
        math.release(magnitude);
    }

    /** asinh(x·exp(logScale)). */
    public static void asinhOfScaled(TileMath math, double[] logScale, double[] x, int count) {
        double[] magnitude = math.borrow();
        double[] linearPart = math.borrow();
        for (int i = 0; i < count; i++) {
            magnitude[i] = Math.abs(x[i]);
        }
        math.log(1, magnitude, count);
        math.add(logScale, magnitude, count);
        for (int i = 0; i < count; i++) {
            linearPart[i] = Math.max(magnitude[i] - LINEAR_FROM, 0);
            magnitude[i] = Math.min(magnitude[i], LINEAR_FROM);
        }
        math.exp(1, magnitude, count);
        asinhOfMagnitude(math, magnitude, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(magnitude[i] + linearPart[i], x[i]);
        }
        math.release(linearPart);
        math.release(magnitude);
    }

    /** asinh x = log(1 + x + x²/(1 + √(1 + x²))), for x ≥ 0. */
    private static void asinhOfMagnitude(TileMath math, double[] magnitude, int count) {
        for (int i = 0; i < count; i++) {
            double capped = Math.min(magnitude[i], LARGEST_SQUARED);
            magnitude[i] *= 1 + capped / (1 + Math.sqrt(1 + capped * capped));
        }
        math.log1p(1, magnitude, count);
    }
}
