package org.aep4j.internal.method.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The integrand's kernel: at complex nodes w in the upper half-plane, the logarithm of a moment generating function
 * without its linear part. With q = 1 + rate·w for each term, that is
 *
 * <pre>variance·w²/2 + Σ (drift·w/q + pull·w²/(2q) − df·log(q)/2).</pre>
 *
 * <p>The factors of up to 16 terms are multiplied before one logarithm and one arctangent are taken. The loops over the
 * nodes are kept short, so that the compiler vectorises them.
 */
public final class LogMgf {
    /** Rates within this share of each other have angles within 0.024, and take one rough angle. */
    private static final double ALIKE = 0.03;

    /** A rough angle adds 0.072 to that, and a group's errors must add up to less than π/2. */
    private static final int LARGEST_GROUP = 16;

    /** The squared size of a group's product must stay a finite double. */
    private static final int LARGEST_EXPONENT = 500;

    /** Taylor's series of 4·atan(t)/t in t², which is good to 1e-18 up to tan(π/8). */
    private static final double[] ARCTANGENT = IntStream.range(0, 22)
            .mapToDouble(k -> (k % 2 == 0 ? 4.0 : -4.0) / (2 * k + 1))
            .toArray();

    /** One term, which is singular at w = −1/rate. It has a drift if its square is completed, and else a pull. */
    public record Factor(double df, double rate, double drift, double pull) {}

    /** The logarithm at each node, and the sum of the sizes of its parts, from which its rounding follows. */
    public static final class Values {
        public final double[] real;
        public final double[] imaginary;
        final double[] size;

        public Values(int count) {
            real = new double[TileMath.padded(count)];
            imaginary = new double[real.length];
            size = new double[real.length];
        }
    }

    private final double[] df;
    private final double[] rate;
    private final double[] drift;
    private final double[] halfPull;
    private final double variance;
    private final double fastest;

    public LogMgf(List<Factor> factors, double variance) {
        List<Factor> grouped = new ArrayList<>(factors);
        grouped.sort(Comparator.comparingDouble(factor -> Math.copySign(factor.df, factor.rate)));
        df = new double[grouped.size()];
        rate = new double[df.length];
        drift = new double[df.length];
        halfPull = new double[df.length];
        double largest = 0;
        for (int j = 0; j < df.length; j++) {
            df[j] = grouped.get(j).df;
            rate[j] = grouped.get(j).rate;
            drift[j] = grouped.get(j).drift;
            halfPull[j] = grouped.get(j).pull / 2;
            largest = Math.max(largest, Math.abs(rate[j]));
        }
        this.fastest = largest;
        this.variance = variance;
    }

    /** The nodes are x + iy, and the last is the farthest from 0. */
    public void evaluate(TileMath math, double[] x, double[] y, int count, Values out) {
        for (int i = 0; i < count; i++) {
            out.real[i] = variance / 2 * ((x[i] - y[i]) * (x[i] + y[i]));
            out.imaginary[i] = variance * (x[i] * y[i]);
            out.size[i] = variance / 2 * (x[i] * x[i] + y[i] * y[i]);
        }
        int growth = Math.getExponent(1 + fastest * (Math.abs(x[count - 1]) + y[count - 1])) + 1;
        int most = Math.max(1, Math.min(LARGEST_GROUP, LARGEST_EXPONENT / growth));
        for (int from = 0, to = 0; from < df.length; from = to) {
            while (to < Math.min(df.length, from + most) && df[to] == df[from] && (rate[to] < 0) == (rate[from] < 0)) {
                to++;
            }
            addLogarithms(math, from, to, x, y, count, out);
            addPoles(math, false, from, to, x, y, count, out);
            addPoles(math, true, from, to, x, y, count, out);
        }
    }

    private void addLogarithms(TileMath math, int from, int to, double[] x, double[] y, int count, Values out) {
        // The product is held less 1, since a huge df magnifies every digit of a tiny rate.
        double[] real = zeros(math, count);
        double[] imaginary = zeros(math, count);
        double[] cosines = zeros(math, count);
        double[] spare = math.borrow();
        for (int j = from; j < to; j++) {
            multiply(rate[j], x, y, real, imaginary, count);
        }
        for (int first = from, next = from; first < to; first = next) {
            while (next < to && Math.abs(rate[next] - rate[first]) <= ALIKE * Math.abs(rate[first])) {
                next++;
            }
            addRoughCosine(rate[first], next - first, x, y, cosines, count);
        }
        for (int i = 0; i < count; i++) {
            spare[i] = real[i] * (2 + real[i]) + imaginary[i] * imaginary[i];
        }
        anglesModuloPi(math, real, imaginary, spare, count);
        math.log1p(1, spare, count);
        double halfTurns = rate[from] < 0 ? -0.5 : 0.5;
        double terms = to - from;
        for (int i = 0; i < count; i++) {
            imaginary[i] += Math.PI * Math.rint(halfTurns * (terms - cosines[i]) - imaginary[i] * (1 / Math.PI));
        }
        math.addScaled(-df[from] / 4, spare, out.real, count);
        math.addScaled(-df[from] / 2, imaginary, out.imaginary, count);
        double weight = df[from] / 2;
        double[] size = out.size;
        for (int i = 0; i < count; i++) {
            size[i] += weight * (0.5 * Math.abs(spare[i]) + Math.abs(imaginary[i]));
        }
        math.release(spare);
        math.release(cosines);
        math.release(imaginary);
        math.release(real);
    }

    private static void multiply(double rate, double[] x, double[] y, double[] real, double[] imaginary, int count) {
        for (int i = 0; i < count; i++) {
            double a = real[i];
            double b = imaginary[i];
            real[i] = a + rate * (x[i] + (x[i] * a - y[i] * b));
            imaginary[i] = b + rate * (y[i] + (x[i] * b + y[i] * a));
        }
    }

    /** With the sum of its parts' sizes in place of the modulus, π/2·(1 − cosine) is close to a factor's angle. */
    private static void addRoughCosine(double rate, double times, double[] x, double[] y, double[] sum, int count) {
        double speed = Math.abs(rate);
        for (int i = 0; i < count; i++) {
            double real = 1 + rate * x[i];
            sum[i] += times * real / (Math.abs(real) + speed * y[i]);
        }
    }

    /** Replaces the imaginary part of each product with its angle, by halving that twice. Overwrites the real part. */
    private static void anglesModuloPi(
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

    private void addPoles(
            TileMath math, boolean squared, int from, int to, double[] x, double[] y, int count, Values out) {
        double[] numerators = squared ? halfPull : drift;
        int first = from;
        while (first < to && numerators[first] == 0) {
            first++;
        }
        if (first == to) {
            return;
        }
        // Σ numerator/q = plain + rated·conjugate(w).
        double[] plain = zeros(math, count);
        double[] rated = zeros(math, count);

        for (int j = first; j < to; j++) {
            if (numerators[j] != 0) {
                addPole(numerators[j], rate[j], x, y, plain, rated, count);
            }
        }
        for (int i = 0; i < count; i++) {
            double along = rated[i] * (x[i] * x[i] + y[i] * y[i]);
            double real = plain[i] * x[i] + along;
            double imaginary = plain[i] * y[i];
            double size = Math.abs(imaginary) + Math.abs(along);
            out.real[i] += squared ? real * x[i] - imaginary * y[i] : real;
            out.imaginary[i] += squared ? real * y[i] + imaginary * x[i] : imaginary;
            out.size[i] += squared ? size * y[i] : size;
        }

        math.release(rated);
        math.release(plain);
    }

    private static void addPole(
            double numerator, double rate, double[] x, double[] y, double[] plain, double[] rated, int count) {
        for (int i = 0; i < count; i++) {
            double real = 1 + rate * x[i];
            double imaginary = rate * y[i];
            double share = numerator / (real * real + imaginary * imaginary);
            plain[i] += share;
            rated[i] += rate * share;
        }
    }

    private static double[] zeros(TileMath math, int count) {
        double[] array = math.borrow();
        Arrays.fill(array, 0, count, 0);
        return array;
    }
}
