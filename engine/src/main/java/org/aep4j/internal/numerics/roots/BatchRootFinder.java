package org.aep4j.internal.numerics.roots;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Finds where a function turns positive, in each of a tile of brackets, by the Anderson-Björck (1973) variant of regula
 * falsi. When that stalls it bisects the doubles in the bracket, so at a jump or a plateau too it ends with
 * neighbouring doubles. A lane's steps depend on that lane alone. For one thread.
 */
public final class BatchRootFinder {
    /**
     * The secant steps that may fail to halve a bracket before it is bisected. Chosen, not fitted; affects only the
     * cost.
     */
    private static final int STEPS_BEFORE_BISECTION = 3;

    /** The ratio of the ends above which {@link #midpoint} splits geometrically. Chosen, not fitted. */
    private static final double WIDE_RATIO = 4;

    /** The function whose sign change is sought. It may differ from lane to lane. */
    public interface LaneFunction {
        /** Replaces {@code x[i]} with the value there for the lane {@code lanes[i]}. NaN counts as positive. */
        void at(double[] x, int[] lanes, int count);
    }

    /** By lane, a point where the function is at most 0. */
    public final double[] low;
    /** By lane, a greater point where it is positive. */
    public final double[] high;
    /** The function at {@link #low}, or NaN if that is not known. Solving overwrites it. */
    public final double[] atLow;
    /** The same at {@link #high}. */
    public final double[] atHigh;

    /** The lanes that are not yet solved, in the order of {@link #trials} and {@link #values}. */
    private final int[] lanes;

    private final double[] trials;
    private final double[] values;
    /** How many times in a row the low end (negative) or the high end (positive) has moved. */
    private final int[] streak;

    /** The steps since the bracket was last halved. */
    private final int[] stepsSinceHalved;
    /** The half-width, in doubles, at which the bracket next counts as halved. */
    private final long[] targetHalfWidth;

    public BatchRootFinder(int capacity) {
        low = new double[capacity];
        high = new double[capacity];
        atLow = new double[capacity];
        atHigh = new double[capacity];
        lanes = new int[capacity];
        trials = new double[capacity];
        values = new double[TileMath.padded(capacity)];
        streak = new int[capacity];
        stepsSinceHalved = new int[capacity];
        targetHalfWidth = new long[capacity];
    }

    /** Maps a double's bits to a long that sorts as the double does. It is its own inverse. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    /** The index of a double among all doubles in order. */
    private static long rank(double x) {
        return ordered(Double.doubleToRawLongBits(x));
    }

    /**
     * The middle one of the doubles from low to high, or the lower of the middle two. Bisecting by it takes at most 64
     * steps.
     */
    public static double bitwiseMidpoint(double low, double high) {
        long a = rank(low);
        long b = rank(high);
        return Double.longBitsToDouble(ordered((a & b) + ((a ^ b) >> 1)));
    }

    /** The midpoint of two finite values, or about their geometric mean where one is many times the other. */
    public static double midpoint(double low, double high) {
        boolean wide = (low > 0 && high > WIDE_RATIO * low) || (high < 0 && low < WIDE_RATIO * high);
        return wide ? bitwiseMidpoint(low, high) : low + 0.5 * (high - low);
    }

    /** Sets a bracket whose ends have not been evaluated. */
    public void bracket(int lane, double from, double to) {
        low[lane] = from;
        high[lane] = to;
        atLow[lane] = Double.NaN;
        atHigh[lane] = Double.NaN;
    }

    /**
     * Narrows the brackets of the first {@code count} lanes to neighbouring doubles.
     *
     * @param acceptAnyZero whether a lane stops at the first exact zero that it meets, instead of seeking the greatest
     */
    public void solve(LaneFunction function, int count, boolean acceptAnyZero) {
        Arrays.fill(streak, 0, count, 0);
        Arrays.fill(stepsSinceHalved, 0, count, 0);
        Arrays.fill(targetHalfWidth, 0, count, Long.MAX_VALUE);
        for (int lane = 0; lane < count; lane++) {
            lanes[lane] = lane;
        }
        for (int active = propose(count, acceptAnyZero); active > 0; active = propose(active, acceptAnyZero)) {
            Checkpoint.poll();
            System.arraycopy(trials, 0, values, 0, active);
            function.at(values, lanes, active);
            for (int i = 0; i < active; i++) {
                narrow(lanes[i], trials[i], values[i]);
            }
        }
    }

    /** Drops the lanes that are solved, gives each other its next trial point, and returns how many are left. */
    private int propose(int count, boolean acceptAnyZero) {
        int active = 0;
        for (int i = 0; i < count; i++) {
            int lane = lanes[i];
            long from = rank(low[lane]);
            long to = rank(high[lane]);
            if (from < to - 1 && !(acceptAnyZero && atLow[lane] == 0)) {
                lanes[active] = lane;
                trials[active++] = trial(lane, from, to);
            }
        }
        return active;
    }

    /** The next point to evaluate, for a bracket whose ends have these ranks. */
    private double trial(int lane, long from, long to) {
        long halfWidth = (to - from) >>> 1;
        if (halfWidth <= targetHalfWidth[lane]) {
            targetHalfWidth[lane] = halfWidth / 2;
            stepsSinceHalved[lane] = 0;
        }
        double difference = atLow[lane] - atHigh[lane];
        double secant = low[lane] + atLow[lane] / difference * (high[lane] - low[lane]);
        if (++stepsSinceHalved[lane] > STEPS_BEFORE_BISECTION
                || !Double.isFinite(difference)
                || !Double.isFinite(secant)) {
            return bitwiseMidpoint(low[lane], high[lane]);
        }
        // While one end keeps moving, trials keep a doubling distance from the ends, to bring the other end in.
        long margin = Math.min(1L << Math.min(Math.abs(streak[lane]), Long.SIZE - 2), halfWidth);
        return Double.longBitsToDouble(ordered(Math.min(Math.max(rank(secant), from + margin), to - margin)));
    }

    /** Moves one end to x. If that end moved last time too, the value at the other is scaled down. */
    private void narrow(int lane, double x, double value) {
        if (value <= 0) {
            atHigh[lane] *= streak[lane] < 0 ? scalingFactor(value, atLow[lane]) : 1;
            streak[lane] = Math.min(streak[lane], 0) - 1;
            low[lane] = x;
            atLow[lane] = value;
        } else {
            atLow[lane] *= streak[lane] > 0 ? scalingFactor(value, atHigh[lane]) : 1;
            streak[lane] = Math.max(streak[lane], 0) + 1;
            high[lane] = x;
            atHigh[lane] = value;
        }
    }

    /** Anderson and Björck's factor, or the Illinois method's ½ where theirs is not positive. */
    private static double scalingFactor(double value, double previous) {
        double factor = 1 - value / previous;
        return factor > 0 ? factor : 0.5;
    }
}
