package org.aep4j.internal.model.envelope;

import java.util.OptionalDouble;

/**
 * Where a distribution's mass lies, and where its cdf is not smooth. A <em>breakpoint</em> is a value at which the cdf
 * may jump or have a kink; a finite end of the support is one. They are looked up by search and not listed, since there
 * may be very many. One that is not known costs a fit more samples, and does not spoil its error.
 */
public interface DistributionShape {
    /**
     * How far below an atom the cdf is read for its limit from the left, in ulps. That is well clear of the methods'
     * atom tolerance of a few ulps. Chosen, not fitted; two atoms that are nearer to each other count as one.
     */
    int LEFT_LIMIT_ULPS = 256;

    /** The upper or lower end of the support, or a bound on it. It may be infinite. */
    double end(boolean upper);

    /**
     * A finite value with at most this probability beyond it, in the upper or lower tail. For a tail too far out to
     * follow, 0 included, it is the farthest value that is known.
     */
    double quantileBound(double tailProbability, boolean upper);

    /** The last known breakpoint that is at most x, or −∞. */
    double breakpointAtOrBelow(double x);

    /** The first known breakpoint above x, or ∞. */
    double breakpointAbove(double x);

    /** A known breakpoint strictly between two values, if there is any. The median one serves a bisection best. */
    OptionalDouble breakpointBetween(double from, double to);

    /** Whether x is a known breakpoint that may be an atom. */
    boolean mayHaveAtomAt(double x);

    /** The threshold at which the cdf is taken to be its limit from the left at x. */
    default double justBelow(double x) {
        return x - LEFT_LIMIT_ULPS * Math.ulp(x == 0 ? spread() : x);
    }

    /** A rough median: the midpoint of the two bounds on it. */
    default double centre() {
        return quantileBound(0.5, false) / 2 + quantileBound(0.5, true) / 2;
    }

    /**
     * A rough, positive scale: the distance between the two bounds on the median. Where those meet, as at a large atom,
     * it is that between the first bounds further out that do not, and 1 for a constant.
     */
    default double spread() {
        // Each step squares the tail, so the last is 2^−512.
        for (double tail = 0.5; tail >= Double.MIN_NORMAL; tail *= tail) {
            double width = quantileBound(tail, true) - quantileBound(tail, false);
            if (width > 0) {
                return width;
            }
        }
        return 1;
    }
}
