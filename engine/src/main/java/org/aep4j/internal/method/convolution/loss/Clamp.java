package org.aep4j.internal.method.convolution.loss;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.ValueWithError;

/** The range to which one loss's amounts are clamped. Only its {@link Truncation} changes it, while that is made. */
public final class Clamp {
    /** A cut may leave out this many times its aim. Chosen; it affects only the cost. */
    private static final double MOST_EXCESS = 4;

    private final Loss loss;
    private final double step;

    /** By side, the lower first: the limits of an amount. */
    private final double[] limits = new double[2];

    /**
     * The same for the limits whose probability is neglected. They are the ends of the support where there are none.
     */
    private final double[] neglected = new double[2];

    /** Whether each limit is a cut, in the sense of {@link Truncation}. */
    private final boolean[] cuts = new boolean[2];

    /** Whether each limit is exact, and whether the amounts beyond it are left out. */
    private final boolean[] exacts = new boolean[2];

    private final boolean[] dropped = new boolean[2];

    /** By compound and side, the limits of its count. Only a count that the copula drives is really clamped. */
    private final double[][] counts;

    /** Neglects at most this probability on each side of the amounts, and of each count. A limit may be infinite. */
    Clamp(Loss loss, double step, double negligible) {
        this.loss = loss;
        this.step = step;
        this.counts = new double[loss.compounds().size()][2];
        for (int side = 0; side < 2; side++) {
            boolean upper = side == 1;
            limits[side] = outward(loss.amount().bound(perAmount(negligible), upper), upper);
            neglected[side] = limits[side];
            double copies = loss.term().count();
            for (int k = 0; k < counts.length; k++) {
                TailProfile frequency = loss.compounds().get(k).frequency();
                double count = frequency.bound(negligible / copies, upper);
                counts[k][side] = upper ? Math.ceil(count) : Math.floor(count);
                copies *= Math.max(frequency.centre(), 1);
            }
        }
    }

    private double perAmount(double probability) {
        return probability / Math.max(loss.expectedAmounts(), 1e-3);
    }

    /** The next multiple of the step, within the support. */
    private double outward(double x, boolean upper) {
        return upper
                ? Math.min(step * Math.ceil(x / step), loss.amount().end(true))
                : Math.max(step * Math.floor(x / step), loss.amount().end(false));
    }

    public Loss loss() {
        return loss;
    }

    public double limit(boolean upper) {
        return limits[upper ? 1 : 0];
    }

    public boolean isCut(boolean upper) {
        return cuts[upper ? 1 : 0];
    }

    /** Whether the amounts from a limit outward are left out, so that the law has a mass below 1. */
    public boolean isDropped(boolean upper) {
        return dropped[upper ? 1 : 0];
    }

    boolean isExact(boolean upper) {
        return exacts[upper ? 1 : 0];
    }

    /** Whether the term is one amount, so that its exact limit on one side does not rest on its limit on the other. */
    boolean isOneAmount() {
        return counts.length == 0 && loss.term().count() == 1;
    }

    void dropIfExact(boolean upper) {
        dropped[upper ? 1 : 0] = exacts[upper ? 1 : 0];
    }

    /** The least or greatest count of the outermost compound. */
    public double count(boolean upper) {
        return counts[0][upper ? 1 : 0];
    }

    private boolean isDriven(int compound) {
        return compound == 0 && loss.driver() == Loss.Driver.FREQUENCY;
    }

    /** How many amounts the term's transform multiplies: the expected number, or the most that the copula drives. */
    public double mostAmounts() {
        double expected = loss.expectedAmounts();
        return Math.max(
                loss.term().count(),
                isDriven(0) ? expected / loss.compounds().get(0).frequency().centre() * count(true) : expected);
    }

    /** The size of the amounts, added up. */
    double magnitude() {
        double typical = Math.min(Math.max(loss.amount().centre(), limit(false)), limit(true));
        return loss.expectedAmounts()
                * (Math.abs(typical) + loss.amount().marginal().cancelledInAtoms());
    }

    /**
     * A bound on the sum of the term's risks, which for a compound is not beyond 0.
     *
     * @param certain whether it must also hold for the counts that are neglected
     */
    double reach(boolean upper, boolean certain) {
        double reach = limit(upper);
        for (int k = 0; k < counts.length; k++) {
            double most = !certain || isDriven(k)
                    ? counts[k][1]
                    : loss.compounds().get(k).frequency().end(true);
            reach = reach == 0 || upper != reach > 0 ? 0 : reach * most;
        }
        return loss.term().count() * reach;
    }

    /**
     * Applies the exact clamp on one side, if it is the tighter.
     *
     * @param room how far the interval is from the sum's reach on the other side
     * @param othersRely whether exact clamps of the other side rest on this limit as it was
     */
    boolean tighten(boolean upper, double room, boolean othersRely) {
        double sign = upper ? 1 : -1;
        double opposite = limit(!upper);
        double base = counts.length == 0 || sign * opposite < 0 ? opposite : 0;
        double exact = outward(sign * Math.max(sign * base + room, sign * opposite + step), upper);
        if (!(sign * exact < sign * limit(upper))) {
            return false;
        }
        int side = upper ? 1 : 0;
        limits[side] = exact;
        exacts[side] = true;
        if (!othersRely) {
            neglected[side] = loss.amount().end(upper);
            cuts[side] = false;
        }
        return true;
    }

    /** Cuts one tail at about this probability, but between two distances from the centre, if that is the tighter. */
    void cut(boolean upper, double probability, double nearest, double farthest) {
        TailProfile amount = loss.amount();
        double sign = upper ? 1 : -1;
        if (sign * (limit(upper) - amount.centre()) > nearest) {
            double wanted = perAmount(probability);
            double distance = Math.max(Math.min(amount.reach(wanted, upper), farthest), nearest);
            if (distance < farthest
                    && beyond(amount, amount.centre() + sign * distance, upper) > MOST_EXCESS * wanted) {
                // The reach is interpolated, which misses a mass that lies by itself in the tail.
                distance =
                        Math.max(Math.min(sign * (amount.bound(wanted, upper) - amount.centre()), farthest), distance);
            }
            // Limits at unequal distances do not add up to a value near the centre, where their atom would be.
            double limit = outward(amount.centre() + (upper ? distance : -1.23 * distance), upper);
            int side = upper ? 1 : 0;
            if (sign * limit < sign * limits[side]) {
                limits[side] = limit;
                neglected[side] = amount.end(upper);
                cuts[side] = true;
            }
        }
    }

    /** The expected number of amounts that are cut. */
    double cutProbability() {
        return loss.expectedAmounts()
                * ((isCut(false) ? beyond(loss.amount(), limits[0], false) : 0)
                        + (isCut(true) ? beyond(loss.amount(), limits[1], true) : 0));
    }

    /** @param reachesAreUsed whether an exact lower limit rests on the counts of compounds that are not clamped */
    double neglectedProbability(boolean reachesAreUsed) {
        double lost = loss.expectedAmounts()
                * (beyond(loss.amount(), neglected[0], false) + beyond(loss.amount(), neglected[1], true));
        double copies = loss.term().count();
        for (int k = 0; k < counts.length; k++) {
            TailProfile frequency = loss.compounds().get(k).frequency();
            if (isDriven(k) || reachesAreUsed || limit(false) < 0) {
                lost += copies * (beyond(frequency, counts[k][0], false) + beyond(frequency, counts[k][1], true));
            }
            copies *= frequency.centre();
        }
        return lost;
    }

    private static double beyond(TailProfile profile, double limit, boolean upper) {
        if (limit == profile.end(upper)) {
            return 0;
        }
        return upper ? profile.marginal().survival(limit) : profile.marginal().cdf(Math.nextDown(limit));
    }

    /**
     * How much more the term has beyond the interval than the clamped one, in mean, on one side.
     *
     * @param withMean whether to add the clamped term's mean, or for the lower side to take it off. The other side then
     *     needs no mean
     */
    public ValueWithError excess(boolean upper, boolean withMean) {
        Checkpoint.poll();
        ValueWithError excess = loss.excess(limit(upper != withMean), upper);
        if (withMean) {
            // The mean of max(X, low) is low + E[(X − low)⁺], and likewise on the lower side.
            double base = (upper ? 1 : -1) * limit(!upper) * loss.expectedAmounts();
            excess = excess.plus(new ValueWithError(base, 2 * Math.ulp(base)));
        }
        double error = excess.error();
        for (int side = 0; side < 2 && Double.isFinite(excess.value()); side++) {
            boolean ofUpper = side == 1;
            if (neglected[side] != loss.amount().end(ofUpper)) {
                ValueWithError lost = loss.excess(neglected[side], ofUpper);
                // An amount without a mean on the other side can only take away a stop-loss that is as rare as it is.
                error += Double.isFinite(lost.value()) ? lost.value() + lost.error() : 0;
            }
            if (isDriven(0)) {
                TailProfile frequency = loss.compounds().get(0).frequency();
                double claims = frequency
                        .marginal()
                        .moments()
                        .stopLoss(count(ofUpper), ofUpper)
                        .value();
                error += claims / frequency.centre() * loss.expectedAmounts() * Math.max(limit(true), -limit(false));
            }
        }
        return new ValueWithError(excess.value(), error);
    }
}
