package org.aep4j.internal.numerics.special;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** sinh and its inverse, in place, with a scale that is given by its logarithm so that it cannot overflow. */
public final class Hyperbolic {
    /** From here on, asinh(exp(x)) is x + log 2 in doubles. */
    private static final double LINEAR_FROM = 20;

    /** Far beyond that, and with a finite square. */
    private static final double LINEAR_SIZE = 1e100;

    private Hyperbolic() {}

    public static void sinh(TileMath math, double[] x, int count) {
        double[] zero = math.borrow();
        Arrays.fill(zero, 0, count, 0);
        shrunkSinh(math, zero, x, count);
        math.release(zero);
    }

    /** sinh(x)/exp(logScale). */
    public static void shrunkSinh(TileMath math, double[] logScale, double[] x, int count) {
        double[] growth = math.borrow();
        double[] rest = math.borrow();
        for (int i = 0; i < count; i++) {
            rest[i] = Math.abs(x[i]);
            growth[i] = rest[i] - logScale[i];
        }
        math.exp(1, growth, count);
        math.expm1(-2, rest, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(0.5 * growth[i] * rest[i], x[i]);
        }
        math.release(rest);
        math.release(growth);
    }

    public static void asinh(TileMath math, double[] x, int count) {
        double[] size = math.borrow();
        for (int i = 0; i < count; i++) {
            size[i] = Math.abs(x[i]);
        }
        ofSize(math, size, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(size[i], x[i]);
        }
        math.release(size);
    }

    /** asinh(x·exp(logScale)). */
    public static void stretchedAsinh(TileMath math, double[] logScale, double[] x, int count) {
        double[] size = math.borrow();
        double[] beyond = math.borrow();
        for (int i = 0; i < count; i++) {
            size[i] = Math.abs(x[i]);
        }
        math.log(1, size, count);
        math.add(logScale, size, count);
        for (int i = 0; i < count; i++) {
            beyond[i] = Math.max(size[i] - LINEAR_FROM, 0);
            size[i] = Math.min(size[i], LINEAR_FROM);
        }
        math.exp(1, size, count);
        ofSize(math, size, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.copySign(size[i] + beyond[i], x[i]);
        }
        math.release(beyond);
        math.release(size);
    }

    private static void ofSize(TileMath math, double[] size, int count) {
        for (int i = 0; i < count; i++) {
            double capped = Math.min(size[i], LINEAR_SIZE);
            size[i] *= 1 + capped / (1 + Math.sqrt(1 + capped * capped));
        }
        math.log1p(1, size, count);
    }
}
