package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Finds a contour near a threshold's saddle point, by bisection on a grid of s that depends on the form alone. Nearby
 * thresholds so end at the same contour and share its values, and each gets the bits that it would get alone. For one
 * thread.
 */
final class SaddlePointSearch {
    /** The least |s| that is searched. Chosen, far below any saddle point in the form's unit. */
    private static final double SMALLEST_S = 0x1p-70;
    /** The greatest |s| that is searched. Chosen, a little short of overflow. */
    private static final double LARGEST_S = 0x1p960;

    /**
     * The bisection stops at an interval of this many widths. Missing the saddle point by half of that makes the
     * integrand larger by exp(0.75²/2), a third, and its rounding error with it. Chosen, not fitted.
     */
    private static final double SHARED_WIDTHS = 1.5;

    /**
     * The capacity of the cache of contours. Thresholds come in order, so few are ever met again. Chosen, not fitted;
     * affects only the cost.
     */
    private static final int MOST_CONTOURS = 4;

    /** The capacity of the cache of K at the bisection's points. Chosen, not fitted; affects only the cost. */
    private static final int MOST_CGFS = 1024;

    private final QuadraticForm form;
    private final TileMath math;
    private final Double2ObjectOpenHashMap<CumulantFunction> cgfs = new Double2ObjectOpenHashMap<>();
    private final Double2ObjectOpenHashMap<Contour> contours = new Double2ObjectOpenHashMap<>();
    /** {@link #limit} for the lower and the upper tail. */
    private final double[] limits;
    /** K at the s of {@link #underflows}, for the lower and the upper tail. */
    private final CumulantFunction.CumulantValue[] screeningValues = new CumulantFunction.CumulantValue[2];

    SaddlePointSearch(QuadraticForm form, TileMath math) {
        this.form = form;
        this.math = math;
        limits = new double[] {limit(form, false), limit(form, true)};
    }

    /** The |s| up to which the moment generating function exists, on the side of this tail. */
    static double limit(QuadraticForm form, boolean upper) {
        for (ChiSquareTerm term : form.terms()) {
            if ((term.weight() > 0) == upper) {
                return Math.min(Math.nextDown(0.5 / Math.abs(term.weight())), LARGEST_S);
            }
        }
        return LARGEST_S;
    }

    /**
     * Whether Chernoff's bound at |s| ≤ 1 puts the tail far below the smallest double. That sorts out the thresholds
     * whose saddle point would overflow.
     */
    boolean underflows(double threshold, boolean upper) {
        int tailIndex = upper ? 1 : 0;
        CumulantFunction cgf = cgfAt((upper ? 1 : -1) * Math.min(1, limits[tailIndex] / 2));
        if (screeningValues[tailIndex] == null) {
            screeningValues[tailIndex] = cgf.evaluate();
        }
        return screeningValues[tailIndex].value() + cgf.s * cgf.gap(threshold) < Contour.LOG_FAR_BELOW_UNDERFLOW;
    }

    Contour contour(double threshold, boolean upper) {
        // Positive doubles are ordered as their bits are, so this halves the exponent first and then the value.
        long low = Double.doubleToLongBits(SMALLEST_S);
        long high = Double.doubleToLongBits(limits[upper ? 1 : 0]);
        while (true) {
            long middle = (low + high) >>> 1;
            CumulantFunction cgf = cgfAt((upper ? 1 : -1) * Double.longBitsToDouble(middle));
            double range = Double.longBitsToDouble(high) - Double.longBitsToDouble(low);
            if (middle == low || range <= Math.min(SHARED_WIDTHS * cgf.width, cgf.singularityDistance)) {
                if (contours.size() >= MOST_CONTOURS && !contours.containsKey(cgf.s)) {
                    contours.clear();
                }
                return contours.computeIfAbsent(cgf.s, (double s) -> new Contour(form, cgf, math));
            }
            if (cgf.isBeforeSaddlePoint(threshold)) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }

    private CumulantFunction cgfAt(double argument) {
        if (cgfs.size() >= MOST_CGFS) {
            cgfs.clear();
        }
        return cgfs.computeIfAbsent(argument, (double s) -> new CumulantFunction(form, s));
    }
}
