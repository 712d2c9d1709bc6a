package org.aep4j.internal.model.marginal;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.numerics.Decimals;
import org.aep4j.internal.numerics.FunctionPiece;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.apache.commons.numbers.core.DD;

/**
 * A continuous, piecewise linear map g, which is monotone in floating point too. Only a map of one piece may fall. The
 * image of an atom is by definition the double that {@link #apply} gives. Immutable.
 *
 * <p>A point y is often given as an origin and an offset, whose sum is never formed. A value v counts as at most y if
 * v − origin ≤ offset, as in {@link TileMarginal#cdf}.
 */
final class PiecewiseLinear {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The line through (x0, y0), between two knots at which it has exactly the given values. */
    record LinearSegment(double from, double to, double atFrom, double atTo, double slope, double x0, double y0) {
        static LinearSegment flat(double from, double to, double value) {
            return new LinearSegment(from, to, value, value, 0, 0, value);
        }

        /** Whether it has one value, if only by rounding. */
        boolean isFlat() {
            return atFrom == atTo;
        }

        double least() {
            return slope < 0 ? atTo : atFrom;
        }

        double greatest() {
            return slope < 0 ? atFrom : atTo;
        }

        double apply(double x) {
            if (x <= from || x >= to) {
                return (x <= from ? atFrom : atTo) + 0.0;
            }
            double y = y0 + slope * (x - x0);
            return (y < least() ? least() : y > greatest() ? greatest() : y) + 0.0;
        }

        /** The x at which it meets origin + offset, to a few roundings. It is exact at the knots. */
        double solve(double origin, double offset) {
            if (offset == atFrom - origin || offset == atTo - origin) {
                return offset == atFrom - origin ? from : to;
            }
            double x = x0 + ((origin - y0) + offset) / slope;
            return x < from ? from : x >= to && to < INFINITY ? Math.nextDown(to) : x;
        }

        private LinearSegment between(double start, double end, double atStart, double atEnd) {
            return new LinearSegment(start, end, atStart, atEnd, slope, x0, y0);
        }
    }

    private final LinearSegment[] segments;
    private final double startError;

    private PiecewiseLinear(List<LinearSegment> segments, double startError) {
        this.segments = segments.toArray(LinearSegment[]::new);
        this.startError = startError;
    }

    /** shift + scale·x, for a scale that is not 0. */
    static PiecewiseLinear affine(double shift, double scale) {
        double end = scale * INFINITY;
        return new PiecewiseLinear(List.of(new LinearSegment(-INFINITY, INFINITY, -end, end, scale, 0, shift)), 0);
    }

    /** share·min(max(x − attachment, 0), limit), or x less that. The share and the limit are above 0. */
    static PiecewiseLinear layer(double attachment, double limit, double share, boolean net) {
        double exhaustion = Math.max(attachment + limit, Math.nextUp(attachment));
        double bottom = net ? attachment : 0;
        double slope = net ? 1 - share : share;
        double top = slope == 0 ? bottom : bottom + slope * limit;
        List<LinearSegment> segments = new ArrayList<>();
        segments.add(
                net
                        ? new LinearSegment(-INFINITY, attachment, -INFINITY, bottom, 1, 0, 0)
                        : LinearSegment.flat(-INFINITY, attachment, bottom));
        segments.add(new LinearSegment(attachment, exhaustion, bottom, top, slope, attachment, bottom));
        if (limit < INFINITY) {
            segments.add(
                    net
                            ? new LinearSegment(exhaustion, INFINITY, top, INFINITY, 1, share * limit, 0)
                            : LinearSegment.flat(exhaustion, INFINITY, top));
        }
        return new PiecewiseLinear(segments, 0);
    }

    /** The map of these pieces. Each is measured from 0 or from a knot, whichever cancels least. */
    static PiecewiseLinear of(List<FunctionPiece> pieces) {
        List<LinearSegment> segments = new ArrayList<>();
        for (FunctionPiece piece : pieces) {
            boolean fromStart = Math.abs(piece.atFrom()) <= Math.abs(piece.atTo());
            boolean fromZero = piece.intercept() == 0 || piece.slope() == 0 || (piece.from() < 0 && piece.to() > 0);
            segments.add(new LinearSegment(
                    piece.from(),
                    piece.to(),
                    piece.atFrom(),
                    piece.atTo(),
                    piece.slope(),
                    fromZero ? 0 : fromStart ? piece.from() : piece.to(),
                    fromZero ? piece.intercept() : fromStart ? piece.atFrom() : piece.atTo()));
        }
        return new PiecewiseLinear(segments, 0);
    }

    /** The same map on a smaller interval that is no point. */
    PiecewiseLinear on(double low, double high) {
        List<LinearSegment> kept = new ArrayList<>();
        for (LinearSegment segment : segments) {
            double from = Math.max(segment.from, low);
            double to = Math.min(segment.to, high);
            if (from < to) {
                kept.add(segment.between(from, to, segment.apply(from), segment.apply(to)));
            }
        }
        LinearSegment first = kept.get(0);
        double error = first.from == first().from
                ? startError
                : Math.abs(DD.ofDifference(first.from, first.x0)
                        .multiply(first.slope)
                        .add(first.y0)
                        .subtract(first.atFrom)
                        .hi());
        return new PiecewiseLinear(kept, error);
    }

    /** The same map with its least or greatest value set to one that it misses only by rounding. */
    PiecewiseLinear withExtreme(boolean greatest, double value) {
        boolean atStart = greatest != rises();
        int index = atStart ? 0 : segments.length - 1;
        LinearSegment end = segments[index];
        if (end.isFlat() || (greatest ? value <= end.least() : value >= end.greatest())) {
            return this;
        }
        List<LinearSegment> changed = new ArrayList<>(segments());
        changed.set(index, end.between(end.from, end.to, atStart ? value : end.atFrom, atStart ? end.atTo : value));
        return new PiecewiseLinear(changed, atStart ? 0 : startError);
    }

    List<LinearSegment> segments() {
        return List.of(segments);
    }

    LinearSegment first() {
        return segments[0];
    }

    /** How far rounding has moved the value at the first knot. */
    double startError() {
        return startError;
    }

    boolean rises() {
        return first().slope >= 0;
    }

    double least() {
        return first().least() + 0.0;
    }

    double greatest() {
        return segments[segments.length - 1].greatest() + 0.0;
    }

    /** g(x), which is constant beyond the ends. */
    double apply(double x) {
        int index = 0;
        while (index < segments.length - 1 && x >= segments[index].to) {
            index++;
        }
        return segments[index].apply(x);
    }

    /** g(x) in the decimals that were typed, rounded once. It is for a single value, since it need not be monotone. */
    double applyToDecimal(double x) {
        for (LinearSegment segment : segments) {
            if (x > segment.from && x < segment.to && !segment.isFlat()) {
                return Decimals.of(x)
                        .subtract(Decimals.of(segment.x0))
                        .multiply(Decimals.of(segment.slope))
                        .add(Decimals.of(segment.y0))
                        .doubleValue();
            }
        }
        return apply(x);
    }

    /** The segment that has the values just above y, or else the last. */
    LinearSegment segmentAbove(double origin, double offset) {
        int index = 0;
        while (index < segments.length - 1 && offset >= segments[index].atTo - origin) {
            index++;
        }
        return segments[index];
    }

    /**
     * The x that parts the values up to y from those above it, to a few roundings. It is infinite if all are on one
     * side.
     */
    double inverse(double origin, double offset) {
        boolean above = offset >= greatest() - origin;
        if (above || offset < least() - origin) {
            return above == rises() ? INFINITY : -INFINITY;
        }
        return segmentAbove(origin, offset).solve(origin, offset);
    }

    /** {@link #inverse} to the last bit: the greatest double whose image is at most y or, if g falls, above y. */
    double exactInverse(double origin, double offset) {
        double estimate = inverse(origin, offset);
        if (Double.isInfinite(estimate)) {
            return estimate;
        }
        double low = estimate;
        double high = estimate;
        boolean upward = isBefore(estimate, origin, offset);
        double neighbour = upward ? Math.nextUp(estimate) : Math.nextDown(estimate);
        if (isBefore(neighbour, origin, offset) != upward) {
            return Math.min(estimate, neighbour);
        }
        // Under a shift, very many doubles may have one image.
        double width = Math.ulp(Math.max(Math.abs(origin), Math.abs(offset))) / segmentAbove(origin, offset).slope;
        for (double step = Math.max(2 * Math.ulp(estimate), Math.abs(width));
                upward ? isBefore(high, origin, offset) : !isBefore(low, origin, offset);
                step *= 2) {
            low = upward ? high : estimate - step;
            high = upward ? estimate + step : high;
        }
        while (Math.nextUp(low) < high) {
            double middle = BatchRootFinder.bitwiseMidpoint(low, high);
            if (isBefore(middle, origin, offset)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether x is at most the {@link #exactInverse}. */
    private boolean isBefore(double x, double origin, double offset) {
        return (apply(x) - origin <= offset) == rises();
    }
}
