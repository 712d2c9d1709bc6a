package org.aep4j.internal.method.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The logarithm of a form's moment generating function without its linear part, at a tile of complex nodes w in the
 * upper half-plane. With q = 1 + rate·w for each factor, that is
 *
 * <pre>variance·w²/2 + Σ (linearNumerator·w/q + quadraticNumerator·w²/(2q) − df·log(q)/2).</pre>
 *
 * <p>Up to 16 values of q are multiplied before one logarithm and one arctangent are taken, and a sum of their
 * approximate arguments picks the branch. The loops over the nodes are kept short, so that the compiler vectorises
 * them.
 */
final class LogMgf {
    /**
     * The rounding of a sum such as this one, in ulps of the sum of its summands' magnitudes. Chosen, not fitted;
     * enters the stated error.
     */
    static final double ROUNDINGS_PER_MAGNITUDE = 2;

    /**
     * Rates within this share of each other have arguments within 0.024, and share one approximate argument. Derived
     * with {@link #LARGEST_GROUP}; affects only the cost.
     */
    private static final double RATE_TOLERANCE = 0.03;

    /**
     * The most factors in one product. An approximate argument is off by up to 0.072 more, and a group's errors must
     * add up to less than π/2 to pick the branch: 16·(0.024 + 0.072) = 1.54.
     */
    private static final int LARGEST_GROUP = 16;

    /** The largest binary exponent of a group's product, so that its squared modulus is finite. */
    private static final int LARGEST_EXPONENT = 500;

    /** The Taylor series of 4·atan(t)/t in t², which is good to 1e-18 up to tan(π/8). */
    private static final double[] ARCTANGENT = IntStream.range(0, 22)
            .mapToDouble(k -> (k % 2 == 0 ? 4.0 : -4.0) / (2 * k + 1))
            .toArray();

    /**
     * One term's factor of the moment generating function, which is singular at w = −1/rate. Only the linear numerator
     * is used if its square is completed, and otherwise only the quadratic one.
     */
    record MgfFactor(double df, double rate, double linearNumerator, double quadraticNumerator) {}

    /** The logarithm at each node, and the sum of the magnitudes of its summands, which its rounding scales with. */
    static final class LogMgfValues {
        final double[] real;
        final double[] imaginary;
        final double[] magnitude;

        LogMgfValues(int count) {
            real = new double[TileMath.padded(count)];
            imaginary = new double[real.length];
            magnitude = new double[real.length];
        }
    }

    private final double[] df;
    private final double[] rate;
    private final double[] linearNumerator;
    private final double[] halfQuadraticNumerator;
    private final double variance;
    private final double largestRate;

    LogMgf(List<MgfFactor> factors, double variance) {
        List<MgfFactor> grouped = new ArrayList<>(factors);
        grouped.sort(Comparator.comparingDouble(factor -> Math.copySign(factor.df, factor.rate)));
        df = new double[grouped.size()];
        rate = new double[df.length];
        linearNumerator = new double[df.length];
        halfQuadraticNumerator = new double[df.length];
        double largest = 0;
        for (int j = 0; j < df.length; j++) {
            df[j] = grouped.get(j).df;
            rate[j] = grouped.get(j).rate;
            linearNumerator[j] = grouped.get(j).linearNumerator;
            halfQuadraticNumerator[j] = grouped.get(j).quadraticNumerator / 2;
            largest = Math.max(largest, Math.abs(rate[j]));
        }
        this.largestRate = largest;
        this.variance = variance;
    }

    /** Evaluates at the nodes x + iy, of which the last must be the farthest from 0. */
    void evaluate(TileMath math, double[] x, double[] y, int count, LogMgfValues out) {
        for (int i = 0; i < count; i++) {
            out.real[i] = variance / 2 * ((x[i] - y[i]) * (x[i] + y[i]));
            out.imaginary[i] = variance * (x[i] * y[i]);
            out.magnitude[i] = variance / 2 * (x[i] * x[i] + y[i] * y[i]);
        }
        int factorExponent = Math.getExponent(1 + largestRate * (Math.abs(x[count - 1]) + y[count - 1])) + 1;
        int groupSize = Math.max(1, Math.min(LARGEST_GROUP, LARGEST_EXPONENT / factorExponent));
        for (int from = 0, to = 0; from < df.length; from = to) {
            while (to < Math.min(df.length, from + groupSize)
                    && df[to] == df[from]
                    && (rate[to] < 0) == (rate[from] < 0)) {
                to++;
            }
            addLogarithms(math, from, to, x, y, count, out);
            addPoles(math, false, from, to, x, y, count, out);
            addPoles(math, true, from, to, x, y, count, out);
        }
    }

    /** Adds −df·log(Π q)/2 for the factors [from, to), which have the same df and rates of one sign. */
    private void addLogarithms(TileMath math, int from, int to, double[] x, double[] y, int count, LogMgfValues out) {
        // The product is held less 1, since a huge df magnifies every digit of a tiny rate.
        double[] real = zeros(math, count);
        double[] imaginary = zeros(math, count);
        double[] cosines = zeros(math, count);
        double[] logSquaredModulus = math.borrow();
        for (int j = from; j < to; j++) {
            multiply(rate[j], x, y, real, imaginary, count);
        }
        for (int first = from, next = from; first < to; first = next) {
            while (next < to && Math.abs(rate[next] - rate[first]) <= RATE_TOLERANCE * Math.abs(rate[first])) {
                next++;
            }
            addApproximateCosine(rate[first], next - first, x, y, cosines, count);
        }
        for (int i = 0; i < count; i++) {
            logSquaredModulus[i] = real[i] * (2 + real[i]) + imaginary[i] * imaginary[i];
        }
        argumentsModuloPi(math, real, imaginary, logSquaredModulus, count);
        math.log1p(1, logSquaredModulus, count);
        double halfTurns = rate[from] < 0 ? -0.5 : 0.5;
        double terms = to - from;
        for (int i = 0; i < count; i++) {
            imaginary[i] += Math.PI * Math.rint(halfTurns * (terms - cosines[i]) - imaginary[i] * (1 / Math.PI));
        }
        math.addScaled(-df[from] / 4, logSquaredModulus, out.real, count);
        math.addScaled(-df[from] / 2, imaginary, out.imaginary, count);
        double weight = df[from] / 2;
        double[] magnitude = out.magnitude;
        for (int i = 0; i < count; i++) {
            magnitude[i] += weight * (0.5 * Math.abs(logSquaredModulus[i]) + Math.abs(imaginary[i]));
        }
        math.release(logSquaredModulus);
        math.release(cosines);
        math.release(imaginary);
        math.release(real);
    }

    /** Multiplies a product that is held less 1 by q. */
    private static void multiply(double rate, double[] x, double[] y, double[] real, double[] imaginary, int count) {
        for (int i = 0; i < count; i++) {
            double a = real[i];
            double b = imaginary[i];
            real[i] = a + rate * (x[i] + (x[i] * a - y[i] * b));
            imaginary[i] = b + rate * (y[i] + (x[i] * b + y[i] * a));
        }
    }

    /** Adds a multiple of c = Re q/(|Re q| + |Im q|), for which π/2·(1 − c) is within 0.072 of |arg q|. */
    private static void addApproximateCosine(
            double rate, double times, double[] x, double[] y, double[] sum, int count) {
        double absoluteRate = Math.abs(rate);
        for (int i = 0; i < count; i++) {
            double real = 1 + rate * x[i];
            sum[i] += times * real / (Math.abs(real) + absoluteRate * y[i]);
        }
    }

    /**
     * Replaces the imaginary part of each product with its argument modulo π, by two half-angle steps and the
     * arctangent's series. Overwrites the real part.
     */
    private static void argumentsModuloPi(
            TileMath math, double[] real, double[] imaginary, double[] squaredLessOne, int count) {
        for (int i = 0; i < count; i++) {
            imaginary[i] *= Math.copySign(1.0, 1 + real[i]);
        }
        for (int i = 0; i < count; i++) {
            imaginary[i] /= Math.sqrt(1 + squaredLessOne[i]) + Math.abs(1 + real[i]);
        }
        for (int i = 0; i < count; i++) {
            double tangent = imaginary[i] / (1 + Math.sqrt(1 + imaginary[i] * imaginary[i]));
            imaginary[i] = tangent;
            real[i] = tangent * tangent;
        }
        double[] series = math.borrow();
        math.series(ARCTANGENT, real, series, count);
        math.multiply(series, imaginary, count);
        math.release(series);
    }

    /** Adds Σ numerator·w/q over the factors [from, to), or Σ numerator·w²/(2q) with the quadratic numerators. */
    private void addPoles(
            TileMath math, boolean quadratic, int from, int to, double[] x, double[] y, int count, LogMgfValues out) {
        double[] numerators = quadratic ? halfQuadraticNumerator : linearNumerator;
        int first = from;
        while (first < to && numerators[first] == 0) {
            first++;
        }
        if (first == to) {
            return;
        }
        // Σ numerator/q = shares + rateShares·conjugate(w), where a share is numerator/|q|².
        double[] shares = zeros(math, count);
        double[] rateShares = zeros(math, count);

        for (int j = first; j < to; j++) {
            if (numerators[j] != 0) {
                addPole(numerators[j], rate[j], x, y, shares, rateShares, count);
            }
        }
        for (int i = 0; i < count; i++) {
            double conjugatePart = rateShares[i] * (x[i] * x[i] + y[i] * y[i]);
            double real = shares[i] * x[i] + conjugatePart;
            double imaginary = shares[i] * y[i];
            double magnitude = Math.abs(imaginary) + Math.abs(conjugatePart);
            out.real[i] += quadratic ? real * x[i] - imaginary * y[i] : real;
            out.imaginary[i] += quadratic ? real * y[i] + imaginary * x[i] : imaginary;
            out.magnitude[i] += quadratic ? magnitude * y[i] : magnitude;
        }

        math.release(rateShares);
        math.release(shares);
    }

    private static void addPole(
            double numerator, double rate, double[] x, double[] y, double[] shares, double[] rateShares, int count) {
        for (int i = 0; i < count; i++) {
            double real = 1 + rate * x[i];
            double imaginary = rate * y[i];
            double share = numerator / (real * real + imaginary * imaginary);
            shares[i] += share;
            rateShares[i] += rate * share;
        }
    }

    private static double[] zeros(TileMath math, int count) {
        double[] array = math.borrow();
        Arrays.fill(array, 0, count, 0);
        return array;
    }
}
