package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Finds a contour near a threshold's saddle point, by halving the range of s in a way that depends on the form alone.
 * Nearby thresholds so end at the same contour and share its values, and each gets the bits that it would get alone. An
 * instance belongs to one thread.
 */
final class SaddlePointSearch {
    private static final double NEAREST = 0x1p-70;
    private static final double FARTHEST = 0x1p960;

    /** Missing the saddle by half of this many widths makes the integrand only a third larger. */
    private static final double SHARED_WIDTHS = 1.5;

    /** Thresholds come in order, so few contours are ever met again. */
    private static final int MOST_CONTOURS = 4;

    private static final int MOST_TILTS = 1024;

    private final QuadraticForm form;
    private final TileMath math;
    private final Double2ObjectOpenHashMap<CumulantFunction> tilts = new Double2ObjectOpenHashMap<>();
    private final Double2ObjectOpenHashMap<Contour> contours = new Double2ObjectOpenHashMap<>();
    private final double[] limits;
    private final CumulantFunction.Level[] modestLevels = new CumulantFunction.Level[2];

    SaddlePointSearch(QuadraticForm form, TileMath math) {
        this.form = form;
        this.math = math;
        limits = new double[] {limit(form, false), limit(form, true)};
    }

    /** The size of s up to which the moment generating function exists on one side. */
    static double limit(QuadraticForm form, boolean upper) {
        for (ChiSquareTerm term : form.terms()) {
            if ((term.weight() > 0) == upper) {
                return Math.min(Math.nextDown(0.5 / Math.abs(term.weight())), FARTHEST);
            }
        }
        return FARTHEST;
    }

    /** Chernoff's bound at a modest tilt, which sorts out the thresholds whose saddle would overflow. */
    boolean underflows(double threshold, boolean upper) {
        int side = upper ? 1 : 0;
        CumulantFunction tilt = tilt((upper ? 1 : -1) * Math.min(1, limits[side] / 2));
        if (modestLevels[side] == null) {
            modestLevels[side] = tilt.level();
        }
        return modestLevels[side].value() + tilt.s * tilt.gap(threshold) < 2 * Contour.UNDERFLOW;
    }

    Contour contour(double threshold, boolean upper) {
        // Positive doubles are ordered as their bits are, so this halves the exponent first and then the value.
        long low = Double.doubleToLongBits(NEAREST);
        long high = Double.doubleToLongBits(limits[upper ? 1 : 0]);
        while (true) {
            long middle = (low + high) >>> 1;
            CumulantFunction tilt = tilt((upper ? 1 : -1) * Double.longBitsToDouble(middle));
            double range = Double.longBitsToDouble(high) - Double.longBitsToDouble(low);
            if (middle == low || range <= Math.min(SHARED_WIDTHS * tilt.width, tilt.clearance)) {
                if (contours.size() >= MOST_CONTOURS && !contours.containsKey(tilt.s)) {
                    contours.clear();
                }
                return contours.computeIfAbsent(tilt.s, (double s) -> new Contour(form, tilt, math));
            }
            if (tilt.fallsShortOf(threshold)) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }

    private CumulantFunction tilt(double at) {
        if (tilts.size() >= MOST_TILTS) {
            tilts.clear();
        }
        return tilts.computeIfAbsent(at, (double s) -> new CumulantFunction(form, s));
    }
}
