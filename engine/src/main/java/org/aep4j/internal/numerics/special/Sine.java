package org.aep4j.internal.numerics.special;

import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Sines and cosines by Cody-Waite argument reduction and a Taylor series: several times faster than StrictMath's, and
 * with the same bits everywhere.
 */
public final class Sine {
    /**
     * A bound on the absolute error; for the sine of an argument below 1, the bound is this times the argument. The
     * tests find at most half of it. Interval arithmetic widens by it, so it enters the guaranteed bounds.
     */
    public static final double ERROR = 1e-15;

    /**
     * The largest argument that is reduced here, and not left to StrictMath. The first two parts of π have 33 bits, so
     * their multiples up to this are exact.
     */
    private static final double LARGEST_REDUCED = 1e5;

    private static final double PI_HIGH = 0x1.921fb544p1;
    private static final double PI_MIDDLE = 0x1.0b4611a6p-33;
    private static final double PI_LOW = 0x1.3198a2e037073p-68;

    /** The Taylor series of (sin r − r)/r³ in r², which gives the sine to 2e-18 for |r| ≤ π/2. */
    private static final double[] SERIES = new double[10];

    static {
        double term = 1;
        for (int k = 0; k < SERIES.length; k++) {
            term /= -(2.0 * k + 2) * (2 * k + 3);
            SERIES[k] = term;
        }
    }

    private Sine() {}

    /** The sine, or the cosine, of each x. */
    public static void of(double[] x, boolean cosine, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = of(x[i], cosine);
        }
    }

    /** Replaces each angle with its sine, in loops that the compiler vectorises. */
    public static void of(TileMath math, double[] x, int count) {
        // With x = kπ + r, sin x = sin((−1)^k·r). The array of squares holds k at first.
        double[] reduced = math.borrow();
        double[] squares = math.borrow();
        double[] series = math.borrow();
        for (int i = 0; i < count; i++) {
            squares[i] = Math.rint(x[i] * (1 / Math.PI));
        }
        for (int i = 0; i < count; i++) {
            reduced[i] = x[i] - squares[i] * PI_HIGH - squares[i] * PI_MIDDLE - squares[i] * PI_LOW;
        }
        for (int i = 0; i < count; i++) {
            reduced[i] *= 1 - 2 * Math.abs(squares[i] - 2 * Math.rint(0.5 * squares[i]));
        }
        for (int i = 0; i < count; i++) {
            squares[i] = reduced[i] * reduced[i];
        }
        math.series(SERIES, squares, series, count);
        for (int i = 0; i < count; i++) {
            reduced[i] += reduced[i] * squares[i] * series[i];
        }
        math.clamp(-1, 1, reduced, count);
        for (int i = 0; i < count; i++) {
            x[i] = Math.abs(x[i]) <= LARGEST_REDUCED ? reduced[i] : StrictMath.sin(x[i]);
        }
        math.release(series);
        math.release(squares);
        math.release(reduced);
    }

    public static double of(double x, boolean cosine) {
        if (!(Math.abs(x) <= LARGEST_REDUCED)) {
            return cosine ? StrictMath.cos(x) : StrictMath.sin(x);
        }
        // cos x = sin(x + π/2), and sin(r + kπ) = ±sin r.
        double shift = cosine ? 0.5 : 0;
        double k = Math.rint(x * (1 / Math.PI) + shift);
        double r = x - (k - shift) * PI_HIGH - (k - shift) * PI_MIDDLE - (k - shift) * PI_LOW;
        double z = r * r;
        double series = 0;
        for (int i = SERIES.length - 1; i >= 0; i--) {
            series = series * z + SERIES[i];
        }
        return (1 - 2 * ((int) k & 1)) * Math.min(Math.max(r + r * z * series, -1), 1);
    }
}
