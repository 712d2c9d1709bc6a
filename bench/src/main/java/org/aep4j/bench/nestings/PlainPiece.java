package org.aep4j.bench.nestings;

import static org.hipparchus.util.FastMath.asinh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoublePredicate;
import org.aep4j.bench.checking.Tails;

/**
 * A part of a distribution: the values shift + scale·y, where y has a family's density times the weight, from low to
 * high. The scale may be negative.
 */
record PlainPiece(
        PlainFamily family,
        double weight,
        double shift,
        double scale,
        double low,
        double high,
        Tails atLow,
        Tails atHigh) {
    /** The decades of probability at which each tail is cut into panels. The last bounds what is left out. */
    private static final double[] DECADES = {0.5, 1.5, 3, 5, 8, 12, 18, 28, 60};

    /** The largest ratio between the distances of a panel's ends from the median. */
    private static final double GROWTH = 6;

    private static final double FARTHEST = 1e120;

    static PlainPiece of(PlainFamily family) {
        return new PlainPiece(family, 1, 0, 1, family.low(), family.high(), new Tails(0, 1), new Tails(1, 0));
    }

    double value(double y) {
        return shift + scale * y;
    }

    double standard(double x) {
        return (x - shift) / scale;
    }

    double mass() {
        return weight * atLow.massUpTo(atHigh);
    }

    /** Its masses below and above the value that y stands for. */
    Tails tailsAtStandard(double y) {
        Tails at = y <= low ? atLow : y >= high ? atHigh : family.tails(y);
        return new Tails(weight * atLow.massUpTo(at), weight * at.massUpTo(atHigh)).swapped(scale < 0);
    }

    boolean hasMean(boolean upper) {
        return family.hasMean() || Double.isFinite(high) || upper != scale > 0;
    }

    PlainPiece weighted(double factor) {
        return new PlainPiece(family, factor * weight, shift, scale, low, high, atLow, atHigh);
    }

    PlainPiece mapped(double addend, double factor) {
        return new PlainPiece(family, weight, addend + factor * shift, factor * scale, low, high, atLow, atHigh);
    }

    /** The part between two values. It has no mass if there is none. */
    PlainPiece between(double min, double max) {
        double from = Math.max(low, standard(scale > 0 ? min : max));
        double to = Math.max(from, Math.min(high, standard(scale > 0 ? max : min)));
        return new PlainPiece(family, weight, shift, scale, from, to, family.tails(from), family.tails(to));
    }

    /** Rising values of y between which the density changes moderately. They span all the mass that counts. */
    double[] grid() {
        double median = quantile(0.5, false);
        DoubleArrayList grid = DoubleArrayList.of(median);
        for (boolean upper : new boolean[] {false, true}) {
            double end = upper ? high : low;
            double previous = median;
            for (double decade : DECADES) {
                double next = quantile(Math.pow(10, -decade), upper);
                while (previous != median && Math.abs(next - median) > GROWTH * Math.abs(previous - median)) {
                    previous = median + GROWTH * (previous - median);
                    grid.add(previous);
                }
                grid.add(next);
                previous = next;
            }
            if (Double.isFinite(end)) {
                grid.add(end);
            }
        }
        return grid.doubleStream().sorted().distinct().toArray();
    }

    private double quantile(double share, boolean upper) {
        double target = share * mass();
        return least(y -> tailsAtStandard(y).of(upper == scale > 0) >= target != upper, low, high);
    }

    /** About the least value in a range at which a condition holds, by bisection in asinh. */
    static double least(DoublePredicate holds, double from, double to) {
        double below = Math.max(from, -FARTHEST);
        double above = Math.min(to, FARTHEST);
        for (int step = 0; step < 64; step++) {
            double middle = Math.min(Math.max(Math.sinh((asinh(below) + asinh(above)) / 2), below), above);
            if (holds.test(middle)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }
}
