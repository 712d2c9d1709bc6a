package org.aep4j.internal.model.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;

/** Elementary functions on tiles of intervals [a0, a1], widened by the error of the kernels. */
final class IntervalFunctions {
    /** Twice the largest error that the tests find in exp and log, which is two units in the last place. */
    private static final double KERNEL_ERROR = 4 * Math.ulp(1.0);

    /** The kernels give up near the ends of the doubles; these lie safely inside. */
    private static final double SMALLEST = 1e-300;

    private static final double LARGEST = 1e300;

    private IntervalFunctions() {}

    /** In place. Only an argument of 0 or −∞ has an exact result. */
    static void exp(TileMath math, double[] low, double[] high, int count) {
        double[] lowArguments = math.borrowCopy(low, count);
        double[] highArguments = math.borrowCopy(high, count);
        math.exp(1, low, count);
        math.exp(1, high, count);
        for (int i = 0; i < count; i++) {
            low[i] = lowArguments[i] == 0 ? 1 : low[i] < SMALLEST ? 0 : Math.min(low[i] * (1 - KERNEL_ERROR), LARGEST);
            boolean exact = highArguments[i] == 0 || highArguments[i] == NEGATIVE_INFINITY;
            high[i] = exact ? high[i] : Math.max(high[i] * (1 + KERNEL_ERROR), SMALLEST);
        }
        math.release(highArguments);
        math.release(lowArguments);
    }

    static void log(
            TileMath math, double[] a0, double[] a1, double[] low, double[] high, DomainFlags domain, int count) {
        for (int i = 0; i < count; i++) {
            domain.doubtful[i] |= a0[i] < 0;
            domain.undefined[i] |= a1[i] < 0;
            low[i] = a0[i] < SMALLEST ? 0 : Math.min(a0[i], LARGEST);
            high[i] = a1[i] > LARGEST ? POSITIVE_INFINITY : a1[i] <= 0 ? 0 : Math.max(a1[i], SMALLEST);
        }
        math.log(1, low, count);
        math.log(1, high, count);
        for (int i = 0; i < count; i++) {
            low[i] *= low[i] > 0 ? 1 - KERNEL_ERROR : 1 + KERNEL_ERROR;
            high[i] *= high[i] > 0 ? 1 + KERNEL_ERROR : 1 - KERNEL_ERROR;
        }
    }

    static void wave(double[] a0, double[] a1, boolean cosine, double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            // In half turns from a crest: crests are at the even numbers, and troughs at the odd ones.
            double size = Math.max(Math.abs(a0[i]), Math.abs(a1[i]));
            double slack = 1e-15 * (1 + size);
            double first = Math.ceil(a0[i] / Math.PI - (cosine ? 0 : 0.5) - slack);
            double last = Math.floor(a1[i] / Math.PI - (cosine ? 0 : 0.5) + slack);
            low[i] = -1;
            high[i] = 1;
            if (size < 1e12 && last <= first) {
                double left = Sine.of(a0[i], cosine);
                double right = Sine.of(a1[i], cosine);
                double leftError = Sine.ERROR * (cosine ? 1 : Math.min(Math.abs(a0[i]), 1));
                double rightError = Sine.ERROR * (cosine ? 1 : Math.min(Math.abs(a1[i]), 1));
                boolean crest = ((long) first & 1) == 0;
                if (last < first || crest) {
                    low[i] = Math.max(Math.min(left - leftError, right - rightError), -1);
                }
                if (last < first || !crest) {
                    high[i] = Math.min(Math.max(left + leftError, right + rightError), 1);
                }
            }
        }
    }
}
