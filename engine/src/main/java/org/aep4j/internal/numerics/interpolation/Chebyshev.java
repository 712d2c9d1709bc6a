package org.aep4j.internal.numerics.interpolation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A polynomial on [−1, 1], as a Chebyshev series Σ c_j·T_j(u). Immutable. */
public final class Chebyshev {
    private final double[] coefficients;

    private Chebyshev(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** The series with these coefficients. It keeps the array. */
    public static Chebyshev of(double... coefficients) {
        return new Chebyshev(coefficients);
    }

    /** The line with these values at −1 and 1. */
    public static Chebyshev line(double atStart, double atEnd) {
        return of((atStart + atEnd) / 2, (atEnd - atStart) / 2);
    }

    /** The k-th of the rising roots of T_count. Those of a third of the count are among them. */
    public static double root(int k, int count) {
        return node(2 * k + 1, 2 * count);
    }

    /** The interpolant of the values at the {@link #root roots}. */
    public static Chebyshev throughRoots(double[] values) {
        int count = values.length;
        double middle = values[count / 2];
        double[] cosines = new double[4 * count];
        Arrays.setAll(cosines, i -> -node(i <= 2 * count ? i : 4 * count - i, 2 * count));
        double[] coefficients = new double[count];
        for (int j = 0; j < count; j++) {
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += (values[count - 1 - k] - middle) * cosines[j * (2 * k + 1) % (4 * count)];
            }
            coefficients[j] = j == 0 ? middle + sum / count : 2 * sum / count;
        }
        return new Chebyshev(coefficients);
    }

    /**
     * A bound on what errors in the values at the {@link #root roots} do to their interpolant, at each {@link #node} of
     * that count. Those lie between the roots, where each Lagrange polynomial is about at its largest.
     */
    public static double[] carriedErrors(double[] errors) {
        int count = errors.length;
        double[] roots =
                IntStream.range(0, count).mapToDouble(k -> root(k, count)).toArray();
        double[] carried = new double[count + 1];
        for (int k = 0; k <= count; k++) {
            double u = node(k, count);
            for (int j = 0; j < count; j++) {
                carried[k] += errors[j] * Math.sqrt(1 - roots[j] * roots[j]) / (count * Math.abs(u - roots[j]));
            }
        }
        return carried;
    }

    /** The Chebyshev-Lobatto node −cos(π·k/degree). Those of half the degree are among them. */
    public static double node(int k, int degree) {
        return StrictMath.sin(Math.PI * ((double) k / degree - 0.5));
    }

    /** A bound on how much interpolation at the nodes magnifies errors in the values: 1 + (2/π)·log(degree + 1). */
    public static double lebesgueConstant(int degree) {
        return 1 + 2 / Math.PI * StrictMath.log(degree + 1);
    }

    /** The interpolant of the values at the nodes, by a discrete cosine transform. */
    public static Chebyshev through(double[] values) {
        int degree = values.length - 1;
        double[] cosines = new double[2 * degree];
        Arrays.setAll(cosines, i -> -node(i <= degree ? i : 2 * degree - i, degree));
        double[] coefficients = new double[degree + 1];
        for (int j = 0; j <= degree; j++) {
            double sum = 0;
            for (int k = 0; k <= degree; k++) {
                sum += values[degree - k] * cosines[j * k % (2 * degree)] * (k % degree == 0 ? 0.5 : 1);
            }
            coefficients[j] = sum * (j % degree == 0 ? 1 : 2) / degree;
        }
        return new Chebyshev(coefficients);
    }

    public int degree() {
        return coefficients.length - 1;
    }

    /** The value, by Clenshaw's recurrence. */
    public double at(double u) {
        double next = 0;
        double afterNext = 0;
        for (int j = degree(); j > 0; j--) {
            double current = coefficients[j] - afterNext + 2 * u * next;
            afterNext = next;
            next = current;
        }
        return coefficients[0] - afterNext + u * next;
    }

    /** The mean over [−1, 1]. */
    public double mean() {
        double mean = 0;
        for (int j = degree() & ~1; j >= 0; j -= 2) {
            mean += coefficients[j] / (1 - j * j);
        }
        return mean;
    }

    public Chebyshev derivative() {
        double[] slopes = new double[coefficients.length + 1];
        for (int j = degree(); j > 0; j--) {
            slopes[j - 1] = slopes[j + 1] + 2 * j * coefficients[j];
        }
        slopes[0] /= 2;
        return new Chebyshev(Arrays.copyOf(slopes, degree()));
    }

    /** Σ|c_j| over one quarter of the degrees. The quarters are numbered from 1 to 4. */
    public double sizeOfQuarter(int quarter) {
        return size((quarter - 1) * degree() / 4, quarter * degree() / 4);
    }

    /** The mean |c_j| over the last eighth of the coefficients, and at least the last two. */
    public double lastSize() {
        int count = Math.max(degree() / 8, 2);
        return size(degree() - count, degree()) / count;
    }

    private double size(int above, int upTo) {
        return Arrays.stream(coefficients, above + 1, upTo + 1).map(Math::abs).reduce(0, Double::sum);
    }

    /** This polynomial plus slope·u. */
    public Chebyshev plusSlope(double slope) {
        double[] sum = coefficients.clone();
        sum[1] += slope;
        return new Chebyshev(sum);
    }

    /** This polynomial plus a multiple of another. */
    public Chebyshev plus(double factor, Chebyshev other) {
        double[] sum = Arrays.copyOf(coefficients, Math.max(degree(), other.degree()) + 1);
        for (int j = 0; j <= other.degree(); j++) {
            sum[j] += factor * other.coefficients[j];
        }
        return new Chebyshev(sum);
    }

    /** This series, at least a line, without last coefficients whose sizes add up to at most this. */
    public Chebyshev withoutLast(double negligible) {
        int degree = degree();
        for (double dropped = Math.abs(coefficients[degree]); degree > 1 && dropped <= negligible; ) {
            dropped += Math.abs(coefficients[--degree]);
        }
        return new Chebyshev(Arrays.copyOf(coefficients, degree + 1));
    }

    /** Σ|c_j|, which bounds its size. */
    public double bound() {
        return size(-1, degree());
    }

    /** The least value on a grid that is eight times finer than the nodes. */
    public double minimum() {
        int steps = 8 * coefficients.length;
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> at(node(k, steps)))
                .min()
                .orElseThrow();
    }
}
