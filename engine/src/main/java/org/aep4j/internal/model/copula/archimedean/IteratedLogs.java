package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Compositions of two logarithms or exponentials that tend to x as x → −∞, where their plain formulas underflow. */
public final class IteratedLogs {
    /** Below this each function is x in doubles, since exp(−40) is below a rounding of 1. */
    private static final double LINEAR_BELOW = -40;

    private IteratedLogs() {}

    /** log(−log(1 − exp(x))), for x ≤ 0. */
    public static void logNegativeLogOneMinusExp(TileMath math, double[] x, int count) {
        double[] rest = splitOffTail(math, x, count);
        math.logOneMinusExp(1, x, count);
        math.log(-1, x, count);
        rejoin(math, rest, x, count);
    }

    /** log(1 − exp(−exp(x))): the inverse of {@link #logNegativeLogOneMinusExp}. */
    public static void logOneMinusExpNegativeExp(TileMath math, double[] x, int count) {
        double[] rest = splitOffTail(math, x, count);
        math.exp(1, x, count);
        math.logOneMinusExp(-1, x, count);
        rejoin(math, rest, x, count);
    }

    /** log(log(1 + exp(x))). */
    public static void logLogOnePlusExp(TileMath math, double[] x, int count) {
        double[] rest = splitOffTail(math, x, count);
        math.logOnePlusExp(x, count);
        math.log(1, x, count);
        rejoin(math, rest, x, count);
    }

    /** Raises x to {@link #LINEAR_BELOW}, and returns what it lay below that in a borrowed array. */
    private static double[] splitOffTail(TileMath math, double[] x, int count) {
        double[] rest = math.borrow();
        for (int i = 0; i < count; i++) {
            rest[i] = Math.min(x[i] - LINEAR_BELOW, 0);
            x[i] = Math.max(x[i], LINEAR_BELOW);
        }
        return rest;
    }

    private static void rejoin(TileMath math, double[] rest, double[] x, int count) {
        math.add(rest, x, count);
        math.release(rest);
    }
}
