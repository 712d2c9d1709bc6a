package org.aep4j.internal.distribution.allocation;

import java.util.List;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The first intervals beside a value-at-risk that is no atom. They hold a small share of the tail, and stop short of
 * the known breakpoints. The constants are chosen, and affect only the cost.
 *
 * @param groups the signed widths of the intervals. Those of one group are extrapolated together. There are two groups
 *     if a breakpoint lies within the error of the value-at-risk, whose side is then not known
 * @param density a guess at the sum's, which only steers tolerances
 */
record Neighbourhood(double centre, List<List<Double>> groups, double density) {
    /** The share of the smaller tail that the two intervals aim to hold. They may hold from a third of it to twice. */
    private static final double SHARE = 0.25;

    /** The most that one step of the search changes the width by. */
    private static final double MOST_FACTOR = 64;

    /** Enough steps to cross the range of doubles that a heavy tail's spread and its quantile can differ by. */
    private static final int MOST_STEPS = 60;

    /** A side with less than this share of the other's width is not used. */
    private static final double LEAST_WIDTH_SHARE = 1.0 / 16;

    static Neighbourhood of(QuantileEstimate quantile, double tail, DistributionShape shape, Masses masses) {
        double centre = quantile.value();
        double target = SHARE * tail;
        double width = SHARE * Math.max(shape.spread(), Math.abs(centre - shape.centre())) / 4;
        double density = target / (2 * width);
        boolean hasShrunk = false;
        for (int step = 0; step < MOST_STEPS; step++) {
            ValueWithError mass = masses.between(centre - width, centre + width, target / MOST_FACTOR);
            density = Math.max(mass.value(), target / MOST_FACTOR) / (2 * width);
            boolean tooWide = mass.value() > 2 * target;
            // Where the cdf jumps over the target, the narrower width is the one without the jump.
            if (mass.error() > target || (!tooWide && (hasShrunk || mass.value() > target / 3))) {
                break;
            }
            hasShrunk = tooWide;
            width *= Math.min(Math.max(target / mass.value(), 1 / MOST_FACTOR), MOST_FACTOR);
        }
        double low = shape.justBelow(centre - quantile.error());
        double high = centre + (centre - low);
        double below = Math.min(width, (centre - shape.breakpointAtOrBelow(low)) / 2);
        double above = Math.min(width, (shape.breakpointAbove(high) - centre) / 2);
        if (shape.breakpointAbove(low) <= high) {
            return new Neighbourhood(centre, List.of(List.of(-below), List.of(above)), density);
        }
        double both = Math.min(below, above);
        return new Neighbourhood(
                centre,
                List.of(
                        both >= LEAST_WIDTH_SHARE * Math.max(below, above)
                                ? List.of(-both, both)
                                : List.of(below > above ? -below : above)),
                density);
    }

    /** The greatest width. */
    double reach() {
        return groups.stream()
                .flatMap(List::stream)
                .mapToDouble(Math::abs)
                .max()
                .orElseThrow();
    }
}
