package org.aep4j.internal.method.convolution.loss;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The ranges to which the amounts are clamped, for the thresholds in one interval. A clamp is <em>exact</em> if an
 * amount beyond it puts the sum beyond the interval whatever the others are. So a heavy tail costs nothing: it changes
 * no probability, and adds its own stop-loss to the sum's. Any other clamp cuts off a small probability, which counts as
 * error. Immutable.
 */
public final class Truncation {
    private final LossSum sum;
    private final double step;
    private final List<Clamp> clamps = new ArrayList<>();
    private final double lostProbability;
    private final double magnitude;

    /** The ranges of one loss. */
    public final class Clamp {
        private final Loss loss;

        /** By side, the lower first: the limits of an amount. */
        private final double[] limits = new double[2];

        /** The same for the clamps that are not exact. They are the ends of the support where there are none. */
        private final double[] inexact = new double[2];

        /** The same for the count of each compound. Only a count that the copula drives is really clamped. */
        private final double[][] counts;

        private Clamp(Loss loss, double negligible, double widest) {
            this.loss = loss;
            this.counts = new double[loss.compounds().size()][2];
            TailProfile amount = loss.amount();
            for (int side = 0; side < 2; side++) {
                boolean upper = side == 1;
                double bound = amount.bound(negligible / Math.max(loss.expectedAmounts(), 1e-3), upper);
                limits[side] = outward(
                        upper ? Math.min(bound, amount.centre() + widest) : Math.max(bound, amount.centre() - widest),
                        upper);
                inexact[side] = limits[side];
                double copies = loss.term().count();
                for (int k = 0; k < counts.length; k++) {
                    TailProfile frequency = loss.compounds().get(k).frequency();
                    double count = frequency.bound(negligible / copies, upper);
                    counts[k][side] = upper ? Math.ceil(count) : Math.floor(count);
                    copies *= Math.max(frequency.centre(), 1);
                }
            }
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

        /** The least or greatest count of the outermost compound. */
        public double count(boolean upper) {
            return counts[0][upper ? 1 : 0];
        }

        /** How many amounts the term's transform multiplies: the expected number, or the most that the copula drives. */
        public double mostAmounts() {
            double expected = loss.expectedAmounts();
            return Math.max(
                    loss.term().count(),
                    loss.driver() == Loss.Driver.FREQUENCY
                            ? expected / loss.compounds().get(0).frequency().centre() * count(true)
                            : expected);
        }

        private double magnitude() {
            double typical = Math.min(Math.max(loss.amount().centre(), limit(false)), limit(true));
            return loss.expectedAmounts()
                    * (Math.abs(typical) + loss.amount().marginal().cancelledInAtoms());
        }

        /** A bound on the sum of the term's risks, which for a compound is not beyond 0. */
        private double reach(boolean upper, boolean certain) {
            double reach = limit(upper);
            for (int k = 0; k < counts.length; k++) {
                boolean clamped = !certain || (k == 0 && loss.driver() == Loss.Driver.FREQUENCY);
                double most = clamped
                        ? counts[k][1]
                        : loss.compounds().get(k).frequency().end(true);
                reach = reach == 0 || upper != reach > 0 ? 0 : reach * most;
            }
            return loss.term().count() * reach;
        }

        /** Applies the exact clamp on one side, given how far the interval is from the sum's reach on the other. */
        private boolean tighten(boolean upper, double room) {
            double sign = upper ? 1 : -1;
            double opposite = limit(!upper);
            double base = counts.length == 0 || sign * opposite < 0 ? opposite : 0;
            double exact = outward(sign * Math.max(sign * base + room, sign * opposite + step), upper);
            if (!(sign * exact < sign * limit(upper))) {
                return false;
            }
            limits[upper ? 1 : 0] = exact;
            return true;
        }

        private void forgetInexact(boolean upper) {
            inexact[upper ? 1 : 0] = loss.amount().end(upper);
        }

        private double lostProbability() {
            double lost = loss.expectedAmounts() * beyond(loss.amount(), inexact);
            double copies = loss.term().count();
            for (int k = 0; k < counts.length; k++) {
                TailProfile frequency = loss.compounds().get(k).frequency();
                boolean ofEitherSign = sum.end(false) == Double.NEGATIVE_INFINITY && sum.end(true) > 0;
                if (ofEitherSign || (k == 0 && loss.driver() == Loss.Driver.FREQUENCY) || limit(false) < 0) {
                    lost += copies * beyond(frequency, counts[k]);
                }
                copies *= frequency.centre();
            }
            return lost;
        }

        /**
         * How much more the term has beyond the interval than the clamped one, in mean, on one side.
         *
         * @param withMean whether to add the clamped term's mean, or for the lower side to take it off. The other side
         *     then needs no mean
         */
        public ValueWithError excess(boolean upper, boolean withMean) {
            Checkpoint.poll();
            ValueWithError excess = loss.excess(limit(upper), upper);
            if (withMean) {
                // The mean of max(X, low) is low + E[(X − low)⁺], and likewise on the lower side.
                double opposite = limit(!upper);
                double base = (upper ? 1 : -1) * opposite * loss.expectedAmounts();
                excess = loss.excess(opposite, upper).plus(new ValueWithError(base, 2 * Math.ulp(base)));
            }
            double error = excess.error();
            for (int side = 0; side < 2; side++) {
                boolean ofUpper = side == 1;
                if (inexact[side] != loss.amount().end(ofUpper)) {
                    ValueWithError cut = loss.excess(inexact[side], ofUpper);
                    // An amount that is far out on the other side can lower the stop-loss only by what it is.
                    error += ofUpper == upper || Double.isFinite(cut.value()) ? cut.value() + cut.error() : 0;
                }
                if (loss.driver() == Loss.Driver.FREQUENCY) {
                    TailProfile frequency = loss.compounds().get(0).frequency();
                    double claims = frequency
                            .marginal()
                            .moments()
                            .stopLoss(count(ofUpper), ofUpper)
                            .value();
                    error +=
                            claims / frequency.centre() * loss.expectedAmounts() * Math.max(limit(true), -limit(false));
                }
            }
            return new ValueWithError(excess.value(), Double.isInfinite(excess.value()) ? excess.error() : error);
        }
    }

    /**
     * @param step the limits are multiples of this, or ends of the support
     * @param negligible the probability that each clamp which is not exact may cut off, in all
     * @param widest the farthest that a limit may be from an amount's centre
     */
    public Truncation(LossSum sum, double from, double to, double step, double negligible, double widest) {
        this.sum = sum;
        this.step = step;
        for (Loss loss : sum.losses()) {
            Checkpoint.poll();
            clamps.add(new Clamp(loss, negligible / sum.losses().size(), widest));
        }
        double roomAbove = to - reach(false, false);
        boolean anyCapped = false;
        for (Clamp clamp : clamps) {
            if (clamp.tighten(true, roomAbove)) {
                clamp.forgetInexact(true);
                anyCapped = true;
            }
        }
        double roomBelow = reach(true, false) - from;
        for (Clamp clamp : clamps) {
            // An exact cap rests on the floors as they were.
            if (clamp.tighten(false, roomBelow) && !anyCapped) {
                clamp.forgetInexact(false);
            }
        }
        this.lostProbability =
                clamps.stream().mapToDouble(Clamp::lostProbability).reduce(0, Double::sum);
        this.magnitude = clamps.stream().mapToDouble(Clamp::magnitude).reduce(0, Double::sum);
    }

    private static double beyond(TailProfile profile, double[] limits) {
        TileMarginal marginal = profile.marginal();
        return (limits[0] > marginal.lowerEnd() ? marginal.cdf(Math.nextDown(limits[0])) : 0)
                + marginal.survival(limits[1]);
    }

    private double reach(boolean upper, boolean certain) {
        return clamps.stream().mapToDouble(clamp -> clamp.reach(upper, certain)).reduce(0, Double::sum);
    }

    /** In the order of the losses. */
    public List<Clamp> clamps() {
        return clamps;
    }

    /** The size of the numbers that are added up, which sets the rounding of their sum. */
    public double magnitude() {
        return magnitude;
    }

    /** The greatest distance between the limits of an amount. */
    public double widestRange() {
        return clamps.stream()
                .mapToDouble(clamp -> clamp.limit(true) - clamp.limit(false))
                .max()
                .orElse(0);
    }

    /** A bound on the clamped sum, which may be infinite. */
    public double end(boolean upper) {
        return reach(upper, true);
    }

    /** The probability that the clamps move the sum across a threshold of the interval is at most this. */
    public double lostProbability() {
        return lostProbability;
    }

    /** The sum of each {@link Clamp#excess}. */
    public ValueWithError excess(boolean upper, boolean withMean) {
        return LossSum.total(
                clamps.stream().map(clamp -> clamp.excess(upper, withMean)).toList());
    }
}
