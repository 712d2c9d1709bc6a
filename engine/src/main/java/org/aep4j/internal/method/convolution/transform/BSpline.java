package org.aep4j.internal.method.convolution.transform;

/**
 * The centred cardinal B-spline of order 16, which spreads a mass on the 16 nearest grid points. That keeps the mass
 * and its mean, and multiplies its transform by (sinh(z/2)/(z/2))^16. The aliases that it adds at a fraction ν of the
 * grid's frequency have the relative size (ν/(1 − ν))^16, which is 1e-14 where the kernel's transform is ½.
 */
final class BSpline {
    static final int ORDER = 16;

    /** A mass at x reaches the points from floor(x) less this. */
    static final int POINTS_BELOW = ORDER / 2 - 1;

    /** The coefficients of sinh(u)/u − 1 in u², from the first power. They give every digit for |u| ≤ 1. */
    static final double[] SINH_SERIES = new double[9];

    /** By power of x − floor(x) − ½ and then by point: the weights, and their derivatives in x. */
    private static final double[][] VALUES = new double[ORDER][ORDER];

    private static final double[][] SLOPES = new double[ORDER][ORDER];

    static {
        double factorial = 1;
        for (int k = 0; k < SINH_SERIES.length; k++) {
            factorial *= (2 * k + 2) * (2 * k + 3);
            SINH_SERIES[k] = 1 / factorial;
        }
        double[][] pieces = pieces();
        for (int point = 0; point < ORDER; point++) {
            for (int power = 0; power < ORDER; power++) {
                VALUES[power][point] = pieces[ORDER - 1 - point][power];
                SLOPES[power][point] = power + 1 < ORDER ? (power + 1) * pieces[ORDER - 1 - point][power + 1] : 0;
            }
        }
    }

    private BSpline() {}

    /** The spline's polynomial on each unit interval, about that interval's middle, by the Cox-de Boor recurrence. */
    private static double[][] pieces() {
        double[][] pieces = new double[ORDER][ORDER];
        pieces[0][0] = 1;
        for (int order = 2; order <= ORDER; order++) {
            for (int piece = order - 1; piece >= 0; piece--) {
                double[] own = pieces[piece];
                double[] before = piece > 0 ? pieces[piece - 1] : new double[ORDER];
                for (int power = order - 1; power >= 0; power--) {
                    own[power] = ((piece + 0.5) * own[power]
                                    + (order - piece - 0.5) * before[power]
                                    + (power > 0 ? own[power - 1] - before[power - 1] : 0))
                            / (order - 1);
                }
            }
        }
        return pieces;
    }

    /** Sets the weights of a unit mass whose position has this fractional part, or their slopes, times a factor. */
    static void weights(double fraction, boolean slopes, double factor, double[] out) {
        double[][] table = slopes ? SLOPES : VALUES;
        double t = fraction - 0.5;
        double square = t * t;
        // The second half of the points mirrors the first, so the even and the odd powers serve both.
        for (int point = 0; point < ORDER / 2; point++) {
            double even = 0;
            double odd = 0;
            for (int power = ORDER - 2; power >= 0; power -= 2) {
                even = even * square + table[power][point];
                odd = odd * square + table[power + 1][point];
            }
            out[point] = factor * (even + t * odd);
            out[ORDER - 1 - point] = (slopes ? -factor : factor) * (even - t * odd);
        }
    }

    /** The logarithm of the spline's transform at a real θ of at most 2 in size. */
    static double cumulant(double tilt) {
        double square = tilt * tilt / 4;
        double series = 0;
        for (int k = SINH_SERIES.length - 1; k >= 0; k--) {
            series = (series + SINH_SERIES[k]) * square;
        }
        return ORDER * StrictMath.log1p(series);
    }
}
