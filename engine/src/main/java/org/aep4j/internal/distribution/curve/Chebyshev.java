package org.aep4j.internal.distribution.curve;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A polynomial on [−1, 1], as a series of Chebyshev's. Immutable. */
final class Chebyshev {
    private final double[] coefficients;

    private Chebyshev(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** Node k of a degree. They rise from −1 to 1, and those of half the degree are among them. */
    static double node(int k, int degree) {
        return StrictMath.sin(Math.PI * ((double) k / degree - 0.5));
    }

    /** Through the values at the nodes. */
    static Chebyshev through(double[] values) {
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

    int degree() {
        return coefficients.length - 1;
    }

    double at(double u) {
        double next = 0;
        double afterNext = 0;
        for (int j = degree(); j > 0; j--) {
            double current = coefficients[j] - afterNext + 2 * u * next;
            afterNext = next;
            next = current;
        }
        return coefficients[0] - afterNext + u * next;
    }

    Chebyshev derivative() {
        double[] slopes = new double[coefficients.length + 1];
        for (int j = degree(); j > 0; j--) {
            slopes[j - 1] = slopes[j + 1] + 2 * j * coefficients[j];
        }
        slopes[0] /= 2;
        return new Chebyshev(Arrays.copyOf(slopes, degree()));
    }

    /** The sum of the sizes of the coefficients in one quarter of the degrees, from 1 to 4. */
    double sizeOfQuarter(int quarter) {
        return size((quarter - 1) * degree() / 4, quarter * degree() / 4);
    }

    /** The mean size of the last eighth of the coefficients, or of the last two. */
    double lastSize() {
        int count = Math.max(degree() / 8, 2);
        return size(degree() - count, degree()) / count;
    }

    private double size(int above, int upTo) {
        return Arrays.stream(coefficients, above + 1, upTo + 1).map(Math::abs).reduce(0, Double::sum);
    }

    Chebyshev plusSlope(double slope) {
        double[] tilted = coefficients.clone();
        tilted[1] += slope;
        return new Chebyshev(tilted);
    }

    /** The least value on a grid that is eight times finer than the nodes. */
    double least() {
        int steps = 8 * coefficients.length;
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> at(node(k, steps)))
                .min()
                .orElseThrow();
    }
}
