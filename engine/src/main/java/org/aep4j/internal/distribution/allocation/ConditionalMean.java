package org.aep4j.internal.distribution.allocation;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * E[Y | S = s] where S has no atom. The mean of Y given that S lies between s and s + x is a smooth function of the
 * signed width x. It is found at widths that halve, and a polynomial through the last few is read at x = 0
 * (Richardson's extrapolation). That needs no density, so it holds for singular copulas too.
 *
 * <p>The error estimate compares the result with that without the narrowest widths, which shows a kink. With widths on
 * both sides it also drops one of the widest, which shows a jump between the two sides' limits.
 *
 * @param slope the size of its derivative in s, roughly
 */
record ConditionalMean(ValueWithError mean, double slope) {
    static final ConditionalMean UNKNOWN = new ConditionalMean(Contributions.UNKNOWN_PART, 0);

    /** The points of a polynomial: at first, and at most. Chosen; they affect the cost. */
    private static final int LEAST_POINTS = 4;

    private static final int MOST_POINTS = 6;

    /**
     * The factor on the change that the narrowest widths make, on two sides and on one. A kink at s needs 0.9, and a
     * mean that varies as x^p on one side 1/(2^p − 1). Chosen above those, for p from 1/3; they affect the stated
     * error.
     */
    private static final double TWO_SIDED_FACTOR = 2;

    private static final double ONE_SIDED_FACTOR = 4;

    /** The same for one of the widest. A jump at s needs 6.5. */
    private static final double JUMP_FACTOR = 8;

    /** The share of the tolerance for each interval's own error. Their weights add up to 2 or 8. Cost only. */
    private static final double TWO_SIDED_SHARE = 1.0 / 3;

    private static final double ONE_SIDED_SHARE = 1.0 / 12;

    /** The most halvings, after which an interval's mass has no digits left. Chosen; cost only. */
    private static final int MOST_HALVINGS = 36;

    /** An interval's signed width and its mean. */
    private record IntervalMean(double width, ValueWithError mean) {}

    /** Where a breakpoint parts two groups, each that has mass may hold the limit. */
    static ConditionalMean of(IntervalMeans means, Neighbourhood around, double tolerance) {
        double share = tolerance / (2 * around.groups().size() - 1);
        ConditionalMean first = UNKNOWN;
        for (List<Double> widths : around.groups()) {
            ConditionalMean next = extrapolate(means, around, widths, share);
            first = first.equals(UNKNOWN) ? next : next.equals(UNKNOWN) ? first : first.widenedTo(next);
        }
        return first;
    }

    private ConditionalMean widenedTo(ConditionalMean other) {
        double reach = Math.abs(other.mean.value() - mean.value()) + other.mean.error();
        return new ConditionalMean(
                new ValueWithError(mean.value(), Math.max(mean.error(), reach)), Math.max(slope, other.slope));
    }

    private static ConditionalMean extrapolate(
            IntervalMeans means, Neighbourhood around, List<Double> widths, double tolerance) {
        int sides = widths.size();
        double centre = around.centre();
        double each = tolerance * (sides == 2 ? TWO_SIDED_SHARE : ONE_SIDED_SHARE);
        means.prepare(
                centre, around.density() * Math.scalb(Math.abs(widths.get(0)), 1 - MOST_POINTS / sides) / 2, each);
        List<IntervalMean> found = new ArrayList<>();
        ConditionalMean best = UNKNOWN;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            for (double first : widths) {
                Checkpoint.check();
                double end = centre + Math.scalb(first, -halvings);
                double width = end - centre;
                ValueWithError mean = means.between(
                        Math.min(centre, end), Math.max(centre, end), around.density() * Math.abs(width), each);
                if (mean.equals(Contributions.UNKNOWN_PART)) {
                    return best.equals(UNKNOWN) && sides == 2 && found.size() <= 1
                            ? extrapolate(means, around, List.of(widths.get(1 - found.size())), tolerance)
                            : best;
                }
                found.add(new IntervalMean(width, mean));
            }
            if (found.size() >= LEAST_POINTS) {
                List<IntervalMean> last = found.subList(Math.max(found.size() - MOST_POINTS, 0), found.size());
                ValueWithError limit = atZero(last);
                double truncation = truncation(last, sides, limit.value());
                best = best.orBetter(new ConditionalMean(
                        new ValueWithError(limit.value(), limit.error() + truncation), slope(last)));
                if (best.mean.error() <= tolerance || (truncation <= limit.error() && limit.error() > tolerance / 2)) {
                    break;
                }
            }
        }
        return best;
    }

    /** The one with the smaller error. If they contradict each other, the later one has seen more. */
    private ConditionalMean orBetter(ConditionalMean later) {
        boolean agree = Math.abs(later.mean.value() - mean.value()) <= later.mean.error() + mean.error();
        return agree && mean.error() < later.mean.error() ? this : later;
    }

    private static double truncation(List<IntervalMean> points, int sides, double limit) {
        double change =
                Math.abs(atZero(points.subList(0, points.size() - sides)).value() - limit);
        return sides == 1
                ? ONE_SIDED_FACTOR * change
                : TWO_SIDED_FACTOR * change
                        + JUMP_FACTOR
                                * Math.abs(
                                        atZero(points.subList(1, points.size())).value() - limit);
    }

    /** Lagrange's polynomial at the width 0, with the error that the points' own give it. */
    private static ValueWithError atZero(List<IntervalMean> points) {
        double base = points.get(points.size() - 1).mean.value();
        double offset = 0;
        double error = 0;
        for (int i = 0; i < points.size(); i++) {
            IntervalMean point = points.get(i);
            double weight = 1;
            for (int j = 0; j < points.size(); j++) {
                weight *= j == i ? 1 : points.get(j).width / (points.get(j).width - point.width);
            }
            offset += weight * (point.mean.value() - base);
            error += Math.abs(weight) * point.mean.error();
        }
        return new ValueWithError(base + offset, error);
    }

    /** An interval's mean is about the conditional mean at its middle. */
    private static double slope(List<IntervalMean> points) {
        IntervalMean last = points.get(points.size() - 1);
        IntervalMean before = points.get(points.size() - 2);
        return 2 * Math.abs((last.mean.value() - before.mean.value()) / (last.width - before.width));
    }
}
