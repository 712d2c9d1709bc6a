package org.aep4j.internal.numerics.roots;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Narrows a tile of brackets to where a function turns positive. It takes secant steps, and halves the doubles in a
 * bracket when those stall, so jumps and flat stretches end at neighbouring doubles too. A lane's steps depend on that
 * lane alone. For one thread.
 */
public final class BatchRootFinder {
    private static final int STEPS_TO_HALVE = 3;

    /** The function. */
    public interface Excess {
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

    private final int[] lanes;
    private final double[] trials;
    private final double[] values;
    /** How many times in a row the low end (negative) or the high end (positive) has moved. */
    private final int[] streak;

    private final int[] stalled;
    private final long[] widthToBeat;

    public BatchRootFinder(int capacity) {
        low = new double[capacity];
        high = new double[capacity];
        atLow = new double[capacity];
        atHigh = new double[capacity];
        lanes = new int[capacity];
        trials = new double[capacity];
        values = new double[TileMath.padded(capacity)];
        streak = new int[capacity];
        stalled = new int[capacity];
        widthToBeat = new long[capacity];
    }

    /** Doubles in order are longs in order, and the same step leads back. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    private static long rank(double x) {
        return ordered(Double.doubleToRawLongBits(x));
    }

    /** The double that has as many doubles between it and one as between it and the other, or else the lower. */
    public static double halfway(double low, double high) {
        long a = rank(low);
        long b = rank(high);
        return Double.longBitsToDouble(ordered((a & b) + ((a ^ b) >> 1)));
    }

    /** The midpoint of two finite values, or about their geometric mean where one is many times the other. */
    public static double middle(double low, double high) {
        boolean wide = (low > 0 && high > 4 * low) || (high < 0 && low < 4 * high);
        return wide ? halfway(low, high) : low + 0.5 * (high - low);
    }

    /** Sets a bracket whose ends have not been evaluated. */
    public void bracket(int lane, double from, double to) {
        low[lane] = from;
        high[lane] = to;
        atLow[lane] = Double.NaN;
        atHigh[lane] = Double.NaN;
    }

    /** Narrows the brackets. If any zero will do, a lane stops at the first that it meets, instead of seeking the last. */
    public void solve(Excess excess, int count, boolean anyZeroWillDo) {
        Arrays.fill(streak, 0, count, 0);
        Arrays.fill(stalled, 0, count, 0);
        Arrays.fill(widthToBeat, 0, count, Long.MAX_VALUE);
        for (int lane = 0; lane < count; lane++) {
            lanes[lane] = lane;
        }
        for (int open = propose(count, anyZeroWillDo); open > 0; open = propose(open, anyZeroWillDo)) {
            Checkpoint.poll();
            System.arraycopy(trials, 0, values, 0, open);
            excess.at(values, lanes, open);
            for (int i = 0; i < open; i++) {
                narrow(lanes[i], trials[i], values[i]);
            }
        }
    }

    /** Drops the lanes that are done, and returns how many are left. */
    private int propose(int count, boolean anyZeroWillDo) {
        int open = 0;
        for (int i = 0; i < count; i++) {
            int lane = lanes[i];
            long from = rank(low[lane]);
            long to = rank(high[lane]);
            if (from < to - 1 && !(anyZeroWillDo && atLow[lane] == 0)) {
                lanes[open] = lane;
                trials[open++] = trial(lane, from, to);
            }
        }
        return open;
    }

    private double trial(int lane, long from, long to) {
        long halfWidth = (to - from) >>> 1;
        if (halfWidth <= widthToBeat[lane]) {
            widthToBeat[lane] = halfWidth / 2;
            stalled[lane] = 0;
        }
        double drop = atLow[lane] - atHigh[lane];
        double secant = low[lane] + atLow[lane] / drop * (high[lane] - low[lane]);
        if (++stalled[lane] > STEPS_TO_HALVE || !Double.isFinite(drop) || !Double.isFinite(secant)) {
            return halfway(low[lane], high[lane]);
        }
        // A secant that creeps along one end is pushed off it, ever further, to bring the other end in.
        long margin = Math.min(1L << Math.min(Math.abs(streak[lane]), Long.SIZE - 2), halfWidth);
        return Double.longBitsToDouble(ordered(Math.min(Math.max(rank(secant), from + margin), to - margin)));
    }

    /** Where the same end moves twice, the other's value is scaled down as Anderson and Björck do. */
    private void narrow(int lane, double x, double value) {
        if (value <= 0) {
            atHigh[lane] *= streak[lane] < 0 ? damping(value, atLow[lane]) : 1;
            streak[lane] = Math.min(streak[lane], 0) - 1;
            low[lane] = x;
            atLow[lane] = value;
        } else {
            atLow[lane] *= streak[lane] > 0 ? damping(value, atHigh[lane]) : 1;
            streak[lane] = Math.max(streak[lane], 0) + 1;
            high[lane] = x;
            atHigh[lane] = value;
        }
    }

    private static double damping(double value, double previous) {
        double factor = 1 - value / previous;
        return factor > 0 ? factor : 0.5;
    }
}
