package org.aep4j.internal.model.marginal.pgf;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;

/** A tile of complex numbers. Each operation transforms the first {@code count} in place. It belongs to one thread. */
final class ComplexTile {
    /** The angle is halved this many times, which leaves a tangent of at most tan(π/16) in the right half-plane. */
    private static final int HALVINGS = 3;

    /** The series of atan(t)/t in t², which is right to 1e-19 for such a tangent. */
    private static final double[] ARCTANGENT = new double[13];

    /** Below this a modulus is set to 0, since arithmetic on subnormal numbers is slow. */
    private static final double NEGLIGIBLE = 1e-290;

    static {
        Arrays.setAll(ARCTANGENT, k -> (k % 2 == 0 ? 1.0 : -1.0) / (2 * k + 1));
    }

    final double[] re;
    final double[] im;
    private final TileMath math;

    /** A tile with stale contents, whose arrays go back by {@link #release}. */
    ComplexTile(TileMath math) {
        this.math = math;
        this.re = math.borrow();
        this.im = math.borrow();
    }

    ComplexTile borrowCopy(int count) {
        ComplexTile copy = new ComplexTile(math);
        copy.set(this, count);
        return copy;
    }

    void release() {
        math.release(im);
        math.release(re);
    }

    void load(double[] fromRe, double[] fromIm, int from, int count) {
        System.arraycopy(fromRe, from, re, 0, count);
        System.arraycopy(fromIm, from, im, 0, count);
    }

    void store(double[] toRe, double[] toIm, int from, int count) {
        System.arraycopy(re, 0, toRe, from, count);
        System.arraycopy(im, 0, toIm, from, count);
    }

    void set(ComplexTile other, int count) {
        load(other.re, other.im, 0, count);
    }

    void fill(double value, int count) {
        Arrays.fill(re, 0, count, value);
        Arrays.fill(im, 0, count, 0);
    }

    /** factor·z + addend. */
    void affine(double factor, double addend, int count) {
        math.affine(factor, addend, re, count);
        math.scale(factor, im, count);
    }

    /** factor·(z − 1), in which nothing cancels after a rounding. */
    void scaleFromOne(double factor, int count) {
        math.affine(1, -1, re, count);
        affine(factor, 0, count);
    }

    void addScaled(double factor, ComplexTile other, int count) {
        math.addScaled(factor, other.re, re, count);
        math.addScaled(factor, other.im, im, count);
    }

    void multiply(ComplexTile other, int count) {
        for (int i = 0; i < count; i++) {
            double real = re[i] * other.re[i] - im[i] * other.im[i];
            im[i] = re[i] * other.im[i] + im[i] * other.re[i];
            re[i] = real;
        }
    }

    /** For divisors whose squares neither overflow nor underflow. */
    void divide(ComplexTile other, int count) {
        for (int i = 0; i < count; i++) {
            double inverse = 1 / (other.re[i] * other.re[i] + other.im[i] * other.im[i]);
            double real = (re[i] * other.re[i] + im[i] * other.im[i]) * inverse;
            im[i] = (im[i] * other.re[i] - re[i] * other.im[i]) * inverse;
            re[i] = real;
        }
    }

    /** The principal root, in the right half-plane up to rounding. */
    void sqrt(int count) {
        for (int i = 0; i < count; i++) {
            re[i] = Math.sqrt((Math.sqrt(re[i] * re[i] + im[i] * im[i]) + Math.abs(re[i])) / 2);
            im[i] = re[i] == 0 ? 0 : im[i] / (2 * re[i]);
        }
    }

    /** z^n for a whole n ≥ 0, by squaring. */
    void power(long n, int count) {
        if (n == 0) {
            fill(1, count);
        } else if (n > 1) {
            ComplexTile base = borrowCopy(count);
            for (long bit = Long.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
                multiply(this, count);
                if ((n & bit) != 0) {
                    multiply(base, count);
                }
            }
            base.release();
        }
    }

    void exp(int count) {
        double[] halfSine = math.borrowCopy(im, count);
        math.exp(1, re, count);
        for (int i = 0; i < count; i++) {
            if (re[i] < NEGLIGIBLE) {
                // Such an angle may be large, and slow to reduce.
                re[i] = 0;
                im[i] = 0;
                halfSine[i] = 0;
            }
        }
        math.scale(0.5, halfSine, count);
        Sine.of(math, halfSine, count);
        Sine.of(math, im, count);
        math.multiply(re, im, count);
        for (int i = 0; i < count; i++) {
            re[i] *= 1 - 2 * halfSine[i] * halfSine[i];
        }
        math.release(halfSine);
    }

    /** The principal log(1 + z), which keeps the accuracy of a small z. Its real part is −∞ at z = −1. */
    void log1p(int count) {
        double[] x = math.borrowCopy(re, count);
        double[] tangent = math.borrow();
        double[] square = math.borrow();
        double[] series = math.borrow();
        math.affine(1, 1, x, count);
        for (int i = 0; i < count; i++) {
            tangent[i] = im[i] / (Math.sqrt(x[i] * x[i] + im[i] * im[i]) + Math.abs(x[i]) + Double.MIN_NORMAL);
            re[i] = re[i] * (re[i] + 2) + im[i] * im[i];
        }
        for (int halving = 1; halving < HALVINGS; halving++) {
            for (int i = 0; i < count; i++) {
                tangent[i] /= 1 + Math.sqrt(1 + tangent[i] * tangent[i]);
            }
        }
        for (int i = 0; i < count; i++) {
            square[i] = tangent[i] * tangent[i];
        }
        math.series(ARCTANGENT, square, series, count);
        for (int i = 0; i < count; i++) {
            double angle = (1 << HALVINGS) * tangent[i] * series[i];
            im[i] = x[i] < 0 ? Math.copySign(Math.PI, angle) - angle : angle;
        }
        math.log1p(1, re, count);
        math.scale(0.5, re, count);
        math.release(series);
        math.release(square);
        math.release(tangent);
        math.release(x);
    }
}
