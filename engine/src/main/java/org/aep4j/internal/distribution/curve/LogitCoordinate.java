package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.model.envelope.DistributionShape;

/**
 * The coordinate t = log((x − lowerPole)/(upperPole − x)) + c, whose logarithmic singularities are called its
 * <em>poles</em>. An infinite pole's factor is left out. The log-odds of a power law, at a breakpoint or in a tail, are
 * a straight line in it. The constant c makes t zero at the origin, so that a narrow interval keeps its digits.
 */
public record LogitCoordinate(double lowerPole, double upperPole, double origin) {
    /** The least step away from a pole, near the least normal double. */
    static final double LEAST_STEP = 1e-300;

    /** A ratio of distances above this may overflow, so their logarithms are subtracted. */
    private static final double LARGEST_RATIO = 1e300;

    /**
     * A step from a pole is between these fractions of the interval. Like the next, they are chosen, not fitted, and
     * affect only the cost.
     */
    private static final double LEAST_POLE_FRACTION = 1e-40;

    private static final double MOST_POLE_FRACTION = 1e-3;

    /** In an interval of more spreads than this, the step is one spread. */
    private static final double WIDE_SPREADS = 1e3;

    /**
     * The coordinate for an interval with no breakpoint inside, whose poles are the nearest breakpoints. If there is
     * none at all, one pole is put a spread beyond the interval and the centre, on the centre's side.
     */
    public static LogitCoordinate of(DistributionShape shape, double from, double to) {
        double below = shape.breakpointAtOrBelow(from);
        double above = shape.breakpointAbove(from);
        double origin = from > below ? from : to < above ? to : from / 2 + to / 2;
        if (Double.isFinite(below) || Double.isFinite(above)) {
            return new LogitCoordinate(below, above, origin);
        }
        double centre = shape.centre();
        return from / 2 + to / 2 >= centre
                ? new LogitCoordinate(Math.nextDown(Math.min(from, centre) - shape.spread()), above, from)
                : new LogitCoordinate(below, Math.nextUp(Math.max(to, centre) + shape.spread()), from);
    }

    public boolean isPole(double x) {
        return x == lowerPole || x == upperPole;
    }

    /** t(x). */
    public double forward(double x) {
        return logRatio(x, lowerPole) - logRatio(x, upperPole);
    }

    /** log((x − pole)/(origin − pole)). It is clamped where the formula changes, to stay monotone in x. */
    private double logRatio(double x, double pole) {
        if (Double.isInfinite(pole)) {
            return 0;
        }
        double change = (x - origin) / (origin - pole);
        if (change > LARGEST_RATIO) {
            return Math.max(
                    StrictMath.log(Math.abs(x - pole)) - StrictMath.log(Math.abs(origin - pole)),
                    StrictMath.log1p(LARGEST_RATIO));
        }
        return change > -0.5
                ? StrictMath.log1p(change)
                : Math.min(StrictMath.log((x - pole) / (origin - pole)), StrictMath.log1p(-0.5));
    }

    /** x(t), computed from the origin for a small t and otherwise from the nearer pole, to keep its digits. */
    public double backward(double t) {
        double left = origin - lowerPole;
        double right = upperPole - origin;
        if (Math.abs(t) < 0.5) {
            return origin + StrictMath.expm1(t) / (1 / left + StrictMath.exp(t) / right);
        }
        if (Double.isInfinite(upperPole)) {
            return lowerPole + timesExp(left, t);
        }
        if (Double.isInfinite(lowerPole)) {
            return upperPole - timesExp(right, -t);
        }
        double odds = timesExp(left, t) / right;
        double width = upperPole - lowerPole;
        return odds < 1 ? lowerPole + width * (odds / (1 + odds)) : upperPole - width / (1 + odds);
    }

    /** distance·exp(t), in two factors since exp(t) alone may overflow. */
    private static double timesExp(double distance, double t) {
        double half = StrictMath.exp(t / 2);
        return distance * half * half;
    }

    /** dx/dt. */
    double jacobian(double x) {
        return 1 / (1 / (x - lowerPole) + 1 / (upperPole - x));
    }

    /**
     * The value that halves an interval in this coordinate. An end at a pole is infinitely far away in t, so there it
     * is a short step from the pole, which repeated calls shorten ever faster.
     *
     * @param spread the distribution's {@link DistributionShape#spread}
     */
    public double middle(double from, double to, double spread) {
        double x;
        if (from == lowerPole && to == upperPole) {
            x = origin;
        } else if (from == lowerPole || to == upperPole) {
            double width = to - from;
            double fraction = Math.min(Math.max(width / spread, LEAST_POLE_FRACTION), MOST_POLE_FRACTION);
            double step = width > WIDE_SPREADS * spread ? spread : Math.max(width * fraction, LEAST_STEP);
            x = from == lowerPole ? Math.max(from + step, Math.nextUp(from)) : Math.min(to - step, Math.nextDown(to));
        } else {
            x = backward((forward(from) + forward(to)) / 2);
        }
        return x > from && x < to ? x : from / 2 + to / 2;
    }
}
