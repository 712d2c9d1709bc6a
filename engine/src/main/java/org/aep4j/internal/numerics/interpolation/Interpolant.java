package org.aep4j.internal.numerics.interpolation;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * A costly smooth function of an argument from 1 up, as polynomials that match it to its own rounding. The argument's
 * leading bits name a cell, which is fitted when it is first needed; where no fit is good enough, the function itself is
 * called. A value depends on its argument alone. Safe to share between threads.
 */
public final class Interpolant {
    /** The most arguments that {@link Source#evaluate} gets at once. */
    public static final int BATCH = 64;

    private static final int TERMS = 14;
    private static final int CELL_BITS = 2;
    private static final int CELLS = 64 << CELL_BITS;
    private static final int CELL_SHIFT = 52 - CELL_BITS;
    private static final long ONE_BITS = Double.doubleToRawLongBits(1);
    private static final int MOST_HALVINGS = 3;
    private static final double ROUNDING = 8 * Math.ulp(1.0);
    /** cos(πi/(TERMS − 1)) over a whole turn. The first TERMS are the nodes, which take in both ends of a piece. */
    private static final double[] COSINES = cosines();

    /** The function. */
    public interface Source {
        /** Replaces each argument with the value, and gives what that may be off by beyond its own rounding. */
        void evaluate(TileMath math, double[] x, double[] noise, int count);
    }

    /** Equal pieces, each with its coefficients from the lowest power up. Those of a piece without a fit are NaN. */
    private static final class Cell {
        final int halvings;
        final double[] coefficients;

        Cell(int halvings, double[] coefficients) {
            this.halvings = halvings;
            this.coefficients = coefficients;
        }
    }

    private final Source source;
    /** Threads may race to fill a slot: they make equal cells, whose final fields publish them. */
    private final @Nullable Cell[] cells = new Cell[CELLS];

    public Interpolant(Source source) {
        this.source = source;
    }

    private static double[] cosines() {
        double[] cosines = new double[2 * (TERMS - 1)];
        Arrays.setAll(cosines, i -> StrictMath.cos(Math.PI * i / (TERMS - 1)));
        return cosines;
    }

    /** Replaces each argument with the value. */
    public void apply(TileMath math, double[] x, int count) {
        applyBySide(math, this, this, x, x, count);
    }

    /** Replaces each argument with the first function's value, or the second's where the side's sign bit is set. */
    public static void applyBySide(
            TileMath math, Interpolant first, Interpolant second, double[] sides, double[] x, int count) {
        Interpolant[] bySide = {first, second};
        double[] values = math.borrow();
        double probe = 0;
        for (int i = 0; i < count; i++) {
            values[i] = bySide[signBit(sides[i])].fitted(x[i]);
            probe += values[i];
        }
        for (int side = 0; side < 2 && Double.isNaN(probe); side++) {
            bySide[side].fillGaps(side, sides, x, values, count);
        }
        System.arraycopy(values, 0, x, 0, count);
        math.release(values);
    }

    private static int signBit(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 63);
    }

    private double fitted(double x) {
        long offset = Double.doubleToRawLongBits(x) - ONE_BITS;
        int index = (int) (offset >>> CELL_SHIFT);
        if (index >= CELLS) {
            return Double.NaN;
        }
        Cell cell = cells[index];
        if (cell == null) {
            cell = fit(index);
            cells[index] = cell;
        }
        int k = TERMS * ((int) (offset >>> (CELL_SHIFT - cell.halvings)) & ((1 << cell.halvings) - 1));
        // The bits below those that name the piece, as a number from −1 to 1.
        double t = 2 * Double.longBitsToDouble((offset << (12 + CELL_BITS + cell.halvings) >>> 12) | ONE_BITS) - 3;
        double[] c = cell.coefficients;
        double s = t * t;
        double odd = ((((c[k + 13] * s + c[k + 11]) * s + c[k + 9]) * s + c[k + 7]) * s + c[k + 5]) * s + c[k + 3];
        double even = ((((c[k + 12] * s + c[k + 10]) * s + c[k + 8]) * s + c[k + 6]) * s + c[k + 4]) * s + c[k + 2];
        return c[k] + (t * (odd * s + c[k + 1]) + even * s);
    }

    private void fillGaps(int side, double[] sides, double[] arguments, double[] values, int count) {
        TileMath math = TileMath.scalar(BATCH);
        double[] batch = math.newArray();
        double[] noise = math.newArray();
        int[] places = new int[BATCH];
        for (int next = 0; next < count; ) {
            int size = 0;
            for (; next < count && size < BATCH; next++) {
                if (Double.isNaN(values[next]) && signBit(sides[next]) == side) {
                    places[size] = next;
                    batch[size++] = arguments[next];
                }
            }
            source.evaluate(math, batch, noise, size);
            for (int i = 0; i < size; i++) {
                values[places[i]] = batch[i];
            }
        }
    }

    private Cell fit(int index) {
        TileMath math = TileMath.scalar(BATCH);
        double from = Double.longBitsToDouble(ONE_BITS + ((long) index << CELL_SHIFT));
        double width = Math.scalb(1.0, Math.getExponent(from) - CELL_BITS);
        for (int halvings = 0; ; halvings++) {
            double[] coefficients = new double[TERMS << halvings];
            double half = Math.scalb(width, -halvings - 1);
            boolean last = halvings == MOST_HALVINGS;
            boolean good = true;
            for (int piece = 0; piece < 1 << halvings && (good || last); piece++) {
                double[] powers = fitPiece(math, from + (2 * piece + 1) * half, half);
                System.arraycopy(powers, 0, coefficients, piece * TERMS, TERMS);
                good &= !Double.isNaN(powers[0]);
            }
            if (good || last) {
                return new Cell(halvings, coefficients);
            }
        }
    }

    private double[] fitPiece(TileMath math, double centre, double half) {
        double[] values = math.newArray();
        double[] noise = math.newArray();
        for (int i = 0; i < TERMS; i++) {
            values[i] = centre + half * COSINES[i];
        }
        source.evaluate(math, values, noise, TERMS);
        double middle = values[TERMS / 2];
        double[] series = new double[TERMS];
        for (int order = 0; order < TERMS; order++) {
            for (int i = 0; i < TERMS; i++) {
                series[order] += endWeight(i) * (values[i] - middle) * COSINES[order * i % COSINES.length];
            }
            series[order] *= endWeight(order) * 2 / (TERMS - 1);
        }
        double allowed = ROUNDING * (Math.abs(middle) + Math.abs(series[1]) * centre / half)
                + Arrays.stream(noise, 0, TERMS).min().orElseThrow();
        double[] powers = toPowers(series);
        boolean good = Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) <= allowed;
        powers[0] = good && Double.isFinite(allowed) ? powers[0] + middle : Double.NaN;
        return powers;
    }

    private static double endWeight(int i) {
        return i == 0 || i == TERMS - 1 ? 0.5 : 1;
    }

    /** From a Chebyshev series, by T_(n+1) = 2t·T_n − T_(n−1). */
    private static double[] toPowers(double[] series) {
        double[] powers = new double[TERMS];
        double[] previous = new double[TERMS + 1];
        double[] current = new double[TERMS + 1];
        previous[1] = 1;
        current[0] = 1;
        for (double coefficient : series) {
            double[] next = new double[TERMS + 1];
            for (int k = 0; k < TERMS; k++) {
                powers[k] += coefficient * current[k];
                next[k] -= previous[k];
                next[k + 1] = 2 * current[k];
            }
            previous = current;
            current = next;
        }
        return powers;
    }
}
