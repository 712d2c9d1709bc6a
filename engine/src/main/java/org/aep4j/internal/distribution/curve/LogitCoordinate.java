package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.model.envelope.DistributionEnvelope;

/**
 * The coordinate log((x − below)/(above − x)) between two poles, of which one may be infinite. A power law at a break or
 * in a tail is a straight line in it. It is measured from an origin, so that a narrow range keeps its digits.
 */
public record LogitCoordinate(double below, double above, double origin) {
    /** For a range with no break inside. Where no break lies on either side, a pole behind the body stands in. */
    public static LogitCoordinate of(DistributionEnvelope envelope, double from, double to) {
        double below = envelope.breakAtOrBelow(from);
        double above = envelope.breakAbove(from);
        double origin = from > below ? from : to < above ? to : from / 2 + to / 2;
        if (Double.isFinite(below) || Double.isFinite(above)) {
            return new LogitCoordinate(below, above, origin);
        }
        double centre = envelope.centre();
        return from / 2 + to / 2 >= centre
                ? new LogitCoordinate(Math.nextDown(Math.min(from, centre) - envelope.spread()), above, from)
                : new LogitCoordinate(below, Math.nextUp(Math.max(to, centre) + envelope.spread()), from);
    }

    public double forward(double x) {
        return logRatio(x, below) - logRatio(x, above);
    }

    /** log((x − pole)/(origin − pole)), which is monotone in x. */
    private double logRatio(double x, double pole) {
        if (Double.isInfinite(pole)) {
            return 0;
        }
        double change = (x - origin) / (origin - pole);
        if (change > 1e300) {
            return Math.max(
                    StrictMath.log(Math.abs(x - pole)) - StrictMath.log(Math.abs(origin - pole)),
                    StrictMath.log1p(1e300));
        }
        return change > -0.5
                ? StrictMath.log1p(change)
                : Math.min(StrictMath.log((x - pole) / (origin - pole)), StrictMath.log1p(-0.5));
    }

    public double backward(double t) {
        double left = origin - below;
        double right = above - origin;
        if (Math.abs(t) < 0.5) {
            return origin + StrictMath.expm1(t) / (1 / left + StrictMath.exp(t) / right);
        }
        if (Double.isInfinite(above)) {
            return below + grown(left, t);
        }
        if (Double.isInfinite(below)) {
            return above - grown(right, -t);
        }
        double odds = grown(left, t) / right;
        return odds < 1 ? below + (above - below) * (odds / (1 + odds)) : above - (above - below) / (1 + odds);
    }

    private static double grown(double distance, double t) {
        double half = StrictMath.exp(t / 2);
        return distance * half * half;
    }

    /** dx/dt. */
    double stretch(double x) {
        return 1 / (1 / (x - below) + 1 / (above - x));
    }

    /**
     * A value that halves the range in this coordinate. An end at a pole is infinitely far, so that is approached in steps
     * that grow.
     */
    public double middle(double from, double to, double spread) {
        double x;
        if (from == below && to == above) {
            x = origin;
        } else if (from == below || to == above) {
            double width = to - from;
            double step = Math.max(width * Math.min(Math.max(width / spread, 1e-40), 1e-3), CachingCdfSampler.LEAST);
            step = width > 1e3 * spread ? spread : step;
            x = from == below ? Math.max(from + step, Math.nextUp(from)) : Math.min(to - step, Math.nextDown(to));
        } else {
            x = backward((forward(from) + forward(to)) / 2);
        }
        return x > from && x < to ? x : from / 2 + to / 2;
    }
}
