package org.aep4j.internal.numerics.kernel;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Math.fma;
import static org.aep4j.internal.numerics.kernel.KernelConstants.*;

/**
 * The scalar counterpart of {@code VectorLoops}, which explains the algorithms: the same roundings in the same order,
 * one value at a time.
 */
class ScalarKernels implements Kernels {
    @Override
    public BlockKernels blocks() {
        return ScalarBlockKernels.INSTANCE;
    }

    @Override
    public void exp(double factor, double subtrahend, double[] x, double[] scratch, int count) {
        double halfSubtrahend = 0.5 * subtrahend;
        for (int i = 0; i < count; i++) {
            long bits = doubleToRawLongBits(x[i] * factor);
            double y = longBitsToDouble(Math.min(bits & ~SIGN_BIT, EXP_LIMIT_BITS) | (bits & SIGN_BIT));
            double rounded = fma(y, LOG2_E, ROUND_TO_EXPONENT);
            long exponent = Math.max(doubleToRawLongBits(rounded) - HALF_SCALE_BIAS, 0);
            double halfScale = longBitsToDouble(exponent << MANTISSA_BITS);
            double half = fma(halfScale, reducedExpm1(y, rounded), halfScale - halfSubtrahend);
            x[i] = half + half;
        }
    }

    @Override
    public void foldedExp(double factor, boolean complement, double[] x, double[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            long bits = doubleToRawLongBits(x[i] * factor);
            double y = longBitsToDouble(Math.min(bits & ~SIGN_BIT, FOLDED_EXP_LIMIT_BITS) | SIGN_BIT);
            double rounded = fma(y, LOG2_E, ROUND_TO_EXPONENT);
            double scale = longBitsToDouble(doubleToRawLongBits(rounded) << MANTISSA_BITS);
            double expm1 = reducedExpm1(y, rounded);
            double folded = scale == 1 ? -Math.abs(expm1) : fma(scale, expm1, scale);
            x[i] = complement ? -folded : folded;
        }
    }

    /** exp(r) − 1 for the remainder r = y − k·ln 2. */
    private static double reducedExpm1(double y, double rounded) {
        double k = rounded - ROUND_TO_EXPONENT;
        double r = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, y));
        double z = r * r;
        double even = fma(fma(fma(fma(z, EXP8, EXP6), z, EXP4), z, EXP2), z, EXP0);
        double odd = fma(fma(fma(fma(z, EXP9, EXP7), z, EXP5), z, EXP3), z, EXP1);
        return fma(fma(odd, r, even), z, r);
    }

    @Override
    public void log(double factor, double addend, double[] x, double[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = logOfSum(addend, x[i] * factor);
        }
    }

    @Override
    public void logOfFolded(boolean complement, double[] x, double[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            double folded = complement ? -x[i] : x[i];
            x[i] = logOfSum(FoldedProbability.base(folded), folded);
        }
    }

    /** log(addend + v). The rounded sum only picks the exponent k; the fraction f comes from v itself. */
    double logOfSum(double addend, double v) {
        double w = v + addend;
        long exponent = (Math.max(doubleToRawLongBits(w), 0) + CARRY_AT_SQRT2) >>> MANTISSA_BITS;
        double scaledExponent = (longBitsToDouble(exponent | INTEGER_BITS) - INTEGER_BIAS) * EXPONENT_SCALE;
        if (Double.isInfinite(scaledExponent)) {
            return scaledExponent;
        }
        double scale = longBitsToDouble((TWICE_EXPONENT_BIAS - exponent) << MANTISSA_BITS);
        double f = fma(v, scale, fma(scale, addend, -1));
        double s = f / (f + 2);
        double z = s * s;
        double series = fma(fma(fma(fma(fma(fma(z, LOG6, LOG5), z, LOG4), z, LOG3), z, LOG2), z, LOG1), z, LOG0);
        return fma(scaledExponent, LN2_OVER_EXPONENT_SCALE, fma(s, fma(series, z, -f), f));
    }

    /** Short loops of plain arithmetic, which C2 vectorises with no warm-up. Only the last has bit operations. */
    @Override
    public void normalCdf(double[] z, double[] scratch, int count) {
        tailArguments(z, scratch, count);
        scaledTails(scratch, count);
        multiplyByReducedDensities(z, scratch, count);
        for (int i = 0; i < count; i++) {
            double rounded = fma(z[i] * z[i] * -0.5, LOG2_E, ROUND_TO_EXPONENT);
            long exponent = Math.max(doubleToRawLongBits(rounded) - HALF_SCALE_BIAS, 0);
            z[i] = FoldedProbability.withSignOf(-z[i], 2 * scratch[i] * longBitsToDouble(exponent << MANTISSA_BITS));
        }
    }

    /** Clamps each z, and sets t to the argument of the tail's polynomial. */
    static void tailArguments(double[] z, double[] t, int count) {
        for (int i = 0; i < count; i++) {
            double score = Math.max(Math.min(z[i], LARGEST_SCORE), -LARGEST_SCORE);
            z[i] = score;
            t[i] = (T_SLOPE * Math.abs(score) - T_SHIFT) / (Math.abs(score) + T_SHIFT);
        }
    }

    private static void scaledTails(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            double t = x[i];
            double square = t * t;
            double even = fma(square, TAIL24, TAIL22);
            even = fma(
                    fma(fma(fma(fma(even, square, TAIL20), square, TAIL18), square, TAIL16), square, TAIL14),
                    square,
                    TAIL12);
            even = fma(
                    fma(fma(fma(fma(even, square, TAIL10), square, TAIL8), square, TAIL6), square, TAIL4),
                    square,
                    TAIL2);
            double odd = fma(square, TAIL23, TAIL21);
            odd = fma(
                    fma(fma(fma(fma(odd, square, TAIL19), square, TAIL17), square, TAIL15), square, TAIL13),
                    square,
                    TAIL11);
            odd = fma(
                    fma(fma(fma(fma(odd, square, TAIL9), square, TAIL7), square, TAIL5), square, TAIL3), square, TAIL1);
            x[i] = fma(fma(even, t, odd), t, TAIL0);
        }
    }

    /** Turns each scaled tail into the tail, but for the power of two in exp(−z²/2). */
    private static void multiplyByReducedDensities(double[] z, double[] tails, int count) {
        for (int i = 0; i < count; i++) {
            double score = z[i];
            double y = score * score * -0.5;
            tails[i] =
                    tails[i] * (reducedExpm1(y, fma(y, LOG2_E, ROUND_TO_EXPONENT)) + 1) / (Math.abs(score) + T_SHIFT);
        }
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, int count) {
        int last = coefficients.length - 1;
        for (int i = 0; i < count; i++) {
            double z = x[i] * x[i];
            double even = coefficients[last];
            double odd = coefficients[last - 1];
            for (int k = last - 2; k > 0; k -= 2) {
                even = fma(even, z, coefficients[k]);
                odd = fma(odd, z, coefficients[k - 1]);
            }
            x[i] = fma(fma(even, x[i], odd), x[i], coefficients[0]);
        }
    }

    @Override
    public final void withOppositeSign(double[] magnitudes, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.withSignOf(-x[i], magnitudes[i]);
        }
    }

    @Override
    public final void foldedProduct(double[] factors, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.product(factors[i], x[i]);
        }
    }

    @Override
    public final void splitWeights(double[] probabilities, double[] inside, double[] outside, int count) {
        for (int i = 0; i < count; i++) {
            outside[i] += inside[i] * FoldedProbability.complement(probabilities[i]);
            inside[i] *= FoldedProbability.probability(probabilities[i]);
        }
    }

    @Override
    public final void coordinates(
            double[] corners,
            double[] steps,
            int first,
            double[] offsets,
            double denominator,
            double span,
            double[] out) {
        for (int i = 0; i < offsets.length; i++) {
            for (int lane = 0; lane < LANES; lane++) {
                double numerator = steps[first + lane] * offsets[i] + corners[first + lane];
                out[i * LANES + lane] = numerator > 0 ? numerator / denominator * span : 0;
            }
        }
    }

    @Override
    public final void sumRows(double[] table, int[] rows, int terms, double[] out) {
        for (int next = 0, target = 0; next < rows.length; next += terms, target += LANES) {
            System.arraycopy(table, rows[next], out, target, LANES);
            for (int k = 1; k < terms; k++) {
                int row = rows[next + k];
                for (int lane = 0; lane < LANES; lane++) {
                    out[target + lane] += table[row + lane];
                }
            }
        }
    }

    @Override
    public final void accumulate(double[] values, int[] rows, double[] weights, double[] accumulator) {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = accumulator[lane];
            double signs = accumulator[LANES + lane];
            double squares = accumulator[2 * LANES + lane];
            for (int i = 0; i < rows.length; i += 2) {
                double first = values[rows[i] + lane];
                double second = values[rows[i + 1] + lane];
                double a = first * weights[i];
                double b = second * weights[i + 1];
                sum += a + b;
                signs += Math.copySign(1.0, first) * weights[i] + Math.copySign(1.0, second) * weights[i + 1];
                squares += a * a + b * b;
            }
            accumulator[lane] = sum;
            accumulator[LANES + lane] = signs;
            accumulator[2 * LANES + lane] = squares;
        }
    }
}
