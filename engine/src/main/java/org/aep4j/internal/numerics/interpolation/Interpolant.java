package org.aep4j.internal.numerics.interpolation;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * A piecewise Chebyshev interpolant of a costly smooth function on [1, 2^64), accurate to the function's own rounding.
 * The exponent and leading bits of an argument select a cell, which is fitted when it is first needed and is halved
 * into equal pieces until the fit is good. Where none is, and beyond the last cell, the function itself is called.
 *
 * <p>A value depends on its argument alone. Safe to share between threads.
 */
public final class Interpolant {
    /**
     * The most arguments that {@link InterpolatedFunction#evaluate} gets at once. Chosen, not fitted; affects only the
     * cost.
     */
    public static final int BATCH = 64;

    /** Coefficients of each polynomial, which {@link #fitted} spells out. Chosen, not fitted; affects only the cost. */
    private static final int TERMS = 14;
    /**
     * The bits of the mantissa that select a cell: there are four cells to each power of two. Chosen, not fitted;
     * affects only the cost.
     */
    private static final int CELL_BITS = 2;

    private static final int CELLS = 64 << CELL_BITS;
    private static final int CELL_SHIFT = 52 - CELL_BITS;
    private static final long ONE_BITS = Double.doubleToRawLongBits(1);
    /**
     * How often a cell is halved before its bad pieces are left to the function. Chosen, not fitted; affects only the
     * cost.
     */
    private static final int MOST_HALVINGS = 3;
    /**
     * The tolerance of a fit, relative to |f(x)| + |x·f′(x)|, which is what rounding the value and the argument scales
     * with. Chosen, not fitted; it sets the accuracy of the values.
     */
    private static final double RELATIVE_TOLERANCE = 8 * Math.ulp(1.0);
    /** cos(πi/(TERMS − 1)) over a whole period. The first TERMS are the Chebyshev-Lobatto nodes. */
    private static final double[] COSINES = cosines();

    /** The function to interpolate. */
    public interface InterpolatedFunction {
        /**
         * Replaces each argument with the value, and gives the absolute error that it may have beyond its own rounding.
         */
        void evaluate(TileMath math, double[] x, double[] errors, int count);
    }

    /**
     * 2^halvings equal pieces, each with its monomial coefficients from the constant up. The constant of a piece
     * without a fit is NaN.
     */
    private static final class FittedCell {
        final int halvings;
        final double[] coefficients;

        FittedCell(int halvings, double[] coefficients) {
            this.halvings = halvings;
            this.coefficients = coefficients;
        }
    }

    private final InterpolatedFunction function;
    /** Threads may race to fill a slot: they make equal cells, whose final fields publish them. */
    private final @Nullable FittedCell[] cells = new FittedCell[CELLS];

    public Interpolant(InterpolatedFunction function) {
        this.function = function;
    }

    private static double[] cosines() {
        double[] cosines = new double[2 * (TERMS - 1)];
        Arrays.setAll(cosines, i -> StrictMath.cos(Math.PI * i / (TERMS - 1)));
        return cosines;
    }

    /** Replaces each argument with the value. */
    public void apply(TileMath math, double[] x, int count) {
        applyBySign(math, this, this, x, x, count);
    }

    /** Replaces each argument with the first function's value, or the second's where the selector's sign bit is set. */
    public static void applyBySign(
            TileMath math, Interpolant first, Interpolant second, double[] selectors, double[] x, int count) {
        Interpolant[] bySign = {first, second};
        double[] values = math.borrow();
        double nanIfAnyUnfitted = 0;
        for (int i = 0; i < count; i++) {
            values[i] = bySign[signBit(selectors[i])].fitted(x[i]);
            nanIfAnyUnfitted += values[i];
        }
        for (int sign = 0; sign < 2 && Double.isNaN(nanIfAnyUnfitted); sign++) {
            bySign[sign].evaluateUnfitted(sign, selectors, x, values, count);
        }
        System.arraycopy(values, 0, x, 0, count);
        math.release(values);
    }

    private static int signBit(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 63);
    }

    /** The polynomial's value, or NaN where there is no fit. */
    private double fitted(double x) {
        long offset = Double.doubleToRawLongBits(x) - ONE_BITS;
        int index = (int) (offset >>> CELL_SHIFT);
        if (index >= CELLS) {
            return Double.NaN;
        }
        FittedCell cell = cells[index];
        if (cell == null) {
            cell = fit(index);
            cells[index] = cell;
        }
        int k = TERMS * ((int) (offset >>> (CELL_SHIFT - cell.halvings)) & ((1 << cell.halvings) - 1));
        // The bits below those that select the piece, as a number from −1 to 1.
        double t = 2 * Double.longBitsToDouble((offset << (12 + CELL_BITS + cell.halvings) >>> 12) | ONE_BITS) - 3;
        double[] c = cell.coefficients;
        double s = t * t;
        double odd = ((((c[k + 13] * s + c[k + 11]) * s + c[k + 9]) * s + c[k + 7]) * s + c[k + 5]) * s + c[k + 3];
        double even = ((((c[k + 12] * s + c[k + 10]) * s + c[k + 8]) * s + c[k + 6]) * s + c[k + 4]) * s + c[k + 2];
        return c[k] + (t * (odd * s + c[k + 1]) + even * s);
    }

    /** Calls the function itself for the values that are NaN and whose selector has this sign bit. */
    private void evaluateUnfitted(int sign, double[] selectors, double[] arguments, double[] values, int count) {
        TileMath math = TileMath.scalar(BATCH);
        double[] batch = math.newArray();
        double[] errors = math.newArray();
        int[] lanes = new int[BATCH];
        for (int next = 0; next < count; ) {
            int size = 0;
            for (; next < count && size < BATCH; next++) {
                if (Double.isNaN(values[next]) && signBit(selectors[next]) == sign) {
                    lanes[size] = next;
                    batch[size++] = arguments[next];
                }
            }
            function.evaluate(math, batch, errors, size);
            for (int i = 0; i < size; i++) {
                values[lanes[i]] = batch[i];
            }
        }
    }

    private FittedCell fit(int index) {
        TileMath math = TileMath.scalar(BATCH);
        double from = Double.longBitsToDouble(ONE_BITS + ((long) index << CELL_SHIFT));
        double width = Math.scalb(1.0, Math.getExponent(from) - CELL_BITS);
        for (int halvings = 0; ; halvings++) {
            double[] coefficients = new double[TERMS << halvings];
            double halfWidth = Math.scalb(width, -halvings - 1);
            boolean last = halvings == MOST_HALVINGS;
            boolean good = true;
            for (int piece = 0; piece < 1 << halvings && (good || last); piece++) {
                double[] monomials = fitPiece(math, from + (2 * piece + 1) * halfWidth, halfWidth);
                System.arraycopy(monomials, 0, coefficients, piece * TERMS, TERMS);
                good &= !Double.isNaN(monomials[0]);
            }
            if (good || last) {
                return new FittedCell(halvings, coefficients);
            }
        }
    }

    /**
     * The monomial coefficients of one piece, from a discrete cosine transform of the values at the nodes. The last two
     * Chebyshev coefficients estimate the error.
     */
    private double[] fitPiece(TileMath math, double centre, double halfWidth) {
        double[] values = math.newArray();
        double[] errors = math.newArray();
        for (int i = 0; i < TERMS; i++) {
            values[i] = centre + halfWidth * COSINES[i];
        }
        function.evaluate(math, values, errors, TERMS);
        double middle = values[TERMS / 2];
        double[] series = new double[TERMS];
        for (int order = 0; order < TERMS; order++) {
            for (int i = 0; i < TERMS; i++) {
                series[order] += endWeight(i) * (values[i] - middle) * COSINES[order * i % COSINES.length];
            }
            series[order] *= endWeight(order) * 2 / (TERMS - 1);
        }
        double tolerance = RELATIVE_TOLERANCE * (Math.abs(middle) + Math.abs(series[1]) * centre / halfWidth)
                + Arrays.stream(errors, 0, TERMS).min().orElseThrow();
        double[] monomials = toMonomials(series);
        boolean good = Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) <= tolerance;
        monomials[0] = good && Double.isFinite(tolerance) ? monomials[0] + middle : Double.NaN;
        return monomials;
    }

    private static double endWeight(int i) {
        return i == 0 || i == TERMS - 1 ? 0.5 : 1;
    }

    /** Converts a Chebyshev series to the monomial basis, by T_(n+1) = 2t·T_n − T_(n−1). */
    private static double[] toMonomials(double[] series) {
        double[] monomials = new double[TERMS];
        double[] previous = new double[TERMS + 1];
        double[] current = new double[TERMS + 1];
        previous[1] = 1;
        current[0] = 1;
        for (double coefficient : series) {
            double[] next = new double[TERMS + 1];
            for (int k = 0; k < TERMS; k++) {
                monomials[k] += coefficient * current[k];
                next[k] -= previous[k];
                next[k + 1] = 2 * current[k];
            }
            previous = current;
            current = next;
        }
        return monomials;
    }
}
