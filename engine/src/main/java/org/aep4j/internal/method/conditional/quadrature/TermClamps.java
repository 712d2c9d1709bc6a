package org.aep4j.internal.method.conditional.quadrature;

import java.util.List;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The finite range that a term Y is clamped to for its partial means at a range of thresholds. Beyond each end, Y has a
 * negligible stop-loss integral, or else takes the sum beyond those thresholds but for a negligible part. That is
 * because, for b = s − Σ a_j over the other terms, E[(Y − b)⁺; S ≤ s] ≤ Σ E[(a_j − Y_j)⁺] under any dependence.
 */
record TermClamps(Clamp below, Clamp above) {
    /**
     * The tail probability at which a term is clamped if nothing bounds the rest. Chosen; the stated error is then the
     * bound, however large.
     */
    private static final double LAST_RESORT = 1e-12;

    /** The tail probabilities that are tried start here, and each is this power of the last. Chosen; cost only. */
    private static final double FIRST_TAIL = 1e-6;

    private static final double TAIL_POWER = 1.25;

    /**
     * One end of the range.
     *
     * @param leak a bound on the mean excess over it, in the outcomes whose sum is not on that side of the threshold
     */
    record Clamp(double value, double leak) {}

    /** @param negligible the stop-loss integral that may be left out, of all the terms together */
    static TermClamps of(Summand term, List<Summand> all, double from, double to, double negligible) {
        double share = negligible / all.size();
        Clamp below = clamp(term, all, from, false, share);
        Clamp above = clamp(term, all, to, true, share);
        // Moving an end outward only lowers its leak.
        return new TermClamps(new Clamp(Math.min(below.value, above.value), below.leak), above);
    }

    private static Clamp clamp(Summand term, List<Summand> all, double threshold, boolean upper, double negligible) {
        double sign = upper ? 1 : -1;
        Clamp own = ownClamp(term.marginal(), upper, negligible);
        double value = threshold;
        double leak = 0;
        for (Summand other : all) {
            if (other.risk() != term.risk()) {
                Clamp opposite = ownClamp(other.marginal(), !upper, negligible);
                value -= opposite.value;
                leak += opposite.leak;
            }
        }
        Clamp byOthers = new Clamp(value, leak);
        boolean ownHolds = own.leak <= negligible;
        if (ownHolds == (leak <= all.size() * negligible)) {
            return (ownHolds ? sign * value < sign * own.value : leak < own.leak) ? byOthers : own;
        }
        return ownHolds ? own : byOthers;
    }

    /** The end of the support, or else a quantile with a negligible stop-loss integral, or the farthest one. */
    private static Clamp ownClamp(TileMarginal marginal, boolean upper, double negligible) {
        double end = upper ? marginal.upperEnd() : marginal.lowerEnd();
        if (Double.isFinite(end)) {
            return new Clamp(end, 0);
        }
        Clamp farthest = at(marginal, upper, LAST_RESORT);
        for (double tail = FIRST_TAIL;
                tail >= Double.MIN_NORMAL && Double.isFinite(farthest.leak);
                tail = StrictMath.pow(tail, TAIL_POWER)) {
            Clamp next = at(marginal, upper, tail);
            if (next.leak <= negligible) {
                return next;
            }
            if (Math.abs(next.value) > Horizons.TAIL_INTEGRAL) {
                break;
            }
            farthest = next;
        }
        return farthest;
    }

    private static Clamp at(TileMarginal marginal, boolean upper, double tail) {
        double quantile = marginal.quantileAt(upper ? -tail : tail);
        ValueWithError stopLoss = marginal.moments().stopLoss(quantile, upper);
        return new Clamp(quantile, stopLoss.value() + stopLoss.error());
    }

    /** What the clamps may change a partial mean by, besides the term's whole stop-loss integral in that tail. */
    double leak() {
        return below.leak + above.leak;
    }
}
