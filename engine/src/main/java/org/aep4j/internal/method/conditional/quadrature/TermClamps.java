package org.aep4j.internal.method.conditional.quadrature;

import java.util.List;
import java.util.Optional;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The finite range that a term Y is clamped to for its partial means at a range of thresholds. Beyond each end, Y has a
 * negligible stop-loss integral, or else takes the sum beyond those thresholds but for a negligible part. That is
 * because, for b = s − Σ a_j over the other terms, E[(Y − b)⁺; S ≤ s] ≤ Σ E[(a_j − Y_j)⁺] under any dependence. Where
 * opposed tails are too heavy for either, the end is a far quantile.
 */
record TermClamps(Edge below, Edge above) {
    /** The tail probabilities that are tried start here, and each is this power of the last. Chosen; cost only. */
    private static final double FIRST_TAIL = 1e-6;

    private static final double TAIL_POWER = 1.25;

    /**
     * One end of the range.
     *
     * @param leak a bound on the mean excess over it, in the outcomes whose sum is not on that side of the threshold
     */
    record Edge(double value, double leak) {}

    /**
     * @param negligible the stop-loss integral that may be left out, of all the terms together
     * @param farShare the tail probability of a far quantile, as a share of that at the threshold's size
     */
    static TermClamps of(Summand term, List<Summand> all, double from, double to, double negligible, double farShare) {
        double each = negligible / all.size();
        Edge below = clamp(term, all, from, false, each).orElseGet(() -> far(term.marginal(), from, false, farShare));
        Edge above = clamp(term, all, to, true, each).orElseGet(() -> far(term.marginal(), to, true, farShare));
        // Moving an end outward only lowers its leak.
        return new TermClamps(new Edge(Math.min(below.value, above.value), below.leak), above);
    }

    /** The nearer of the term's own end and the one that the others give. */
    private static Optional<Edge> clamp(
            Summand term, List<Summand> all, double threshold, boolean upper, double negligible) {
        Optional<Edge> own = ownClamp(term.marginal(), upper, negligible);
        double value = threshold;
        double leak = 0;
        for (Summand other : all) {
            if (other.risk() != term.risk()) {
                Edge opposite = ownClamp(other.marginal(), !upper, negligible).orElse(null);
                if (opposite == null) {
                    return own;
                }
                value -= opposite.value;
                leak += opposite.leak;
            }
        }
        return own.isPresent() && upper == (own.get().value < value) ? own : Optional.of(new Edge(value, leak));
    }

    /** The end of the support, or else a quantile with a negligible stop-loss integral. */
    private static Optional<Edge> ownClamp(TileMarginal marginal, boolean upper, double negligible) {
        double end = upper ? marginal.upperEnd() : marginal.lowerEnd();
        if (Double.isFinite(end)) {
            return Optional.of(new Edge(end, 0));
        }
        for (double tail = FIRST_TAIL; tail >= Double.MIN_NORMAL; tail = StrictMath.pow(tail, TAIL_POWER)) {
            Edge next = at(marginal, upper, tail);
            if (Double.isInfinite(next.leak) || Math.abs(next.value) > Horizons.TAIL_INTEGRAL) {
                break;
            }
            if (next.leak <= negligible) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    private static Edge far(TileMarginal marginal, double threshold, boolean upper, double share) {
        double size = Math.abs(threshold);
        return at(
                marginal,
                upper,
                Math.max(share * (upper ? marginal.survival(size) : marginal.cdf(-size)), Double.MIN_NORMAL));
    }

    private static Edge at(TileMarginal marginal, boolean upper, double tail) {
        double quantile = marginal.quantileAt(upper ? -tail : tail);
        ValueWithError stopLoss = marginal.moments().stopLoss(quantile, upper);
        return new Edge(quantile, stopLoss.value() + stopLoss.error());
    }

    /**
     * Whether the leaks of independent terms are finite, even where no bound shows it. By Markov's inequality, E[Y·P(R
     * < −Y)] ≤ E[√Y]·E[√|R|].
     */
    static boolean haveHalfMoments(List<Summand> all) {
        return all.stream()
                .map(Summand::marginal)
                .allMatch(one ->
                        one.momentFiniteness(0.5, true).plus(one.momentFiniteness(0.5, false)) == Finiteness.FINITE);
    }

    /** What the clamps may change a partial mean by, besides the term's whole stop-loss integral in that tail. */
    double leak() {
        return below.leak + above.leak;
    }
}
