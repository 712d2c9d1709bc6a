package org.aep4j.internal.distribution.risk;

import java.util.OptionalDouble;
import org.aep4j.Accuracy;
import org.aep4j.internal.distribution.curve.CachingCdfSampler;
import org.aep4j.internal.distribution.curve.CdfSample;
import org.aep4j.internal.distribution.curve.LogitCoordinate;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Finds a lower quantile between a threshold whose cdf is surely below the level and one whose cdf surely reaches it. The
 * error is the distance to those, so it holds at atoms and on flat stretches. Samples are only as accurate as it takes.
 */
final class QuantileSearch {
    private static final int MOST_STEPS = 400;

    /** The first samples need only tell the side. */
    private static final double COARSEST = 0.01;

    /** @param doubt the most that the cdf differs from the level between the value and the true quantile */
    record Result(ValueWithError quantile, double doubt) {}

    private final CachingCdfSampler sampler;
    private final DistributionEnvelope envelope;
    private final ProbabilityLevel target;
    private final Accuracy accuracy;
    private CdfSample low;
    private CdfSample high;

    /** The latest two samples, for the secant. */
    private CdfSample previous;

    private CdfSample latest;
    private double caution = 1;

    QuantileSearch(CachingCdfSampler sampler, ProbabilityLevel target, Accuracy accuracy) {
        this.sampler = sampler;
        this.envelope = sampler.envelope;
        this.target = target;
        this.accuracy = accuracy;
        low = sample(envelope.bound(target.cdf() / 4, false), COARSEST);
        high = sample(envelope.bound(target.survival() / 4, true), COARSEST);
        previous = low;
        latest = high;
    }

    private CdfSample sample(double x, double relative) {
        return sampler.at(x, relative * target.smaller(), relative);
    }

    Result find() {
        if (envelope.bound(target.survival() / 4, true) >= 1e149 && target.excessOf(high) < -high.error()) {
            return new Result(new ValueWithError(high.x(), Double.POSITIVE_INFINITY), 1);
        }
        if (reachesByTie(low) || target.excessOf(low) >= low.error()) {
            // The outline leaves less than the level below this value, so it is an atom.
            return new Result(
                    new ValueWithError(low.x(), Math.abs(low.x()) >= 1e149 ? Double.POSITIVE_INFINITY : 0), 0);
        }
        double widthBefore = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && !isAtom() && !isDone() && !sampler.isOutOfTime(); step++) {
            // Every third step halves the bracket, unless the last two have done better than that.
            boolean halves = step % 3 == 2 && high.x() - low.x() > widthBefore / 2;
            widthBefore = step % 3 == 0 ? high.x() - low.x() : widthBefore;
            if (!narrow(next(halves))) {
                break;
            }
        }
        if (isAtom()) {
            return new Result(new ValueWithError(high.x(), 0), 0);
        }
        if (reachesByTie(high)) {
            return new Result(new ValueWithError(high.x(), high.x() - low.x() + beyondTie()), doubt());
        }
        double value = Math.min(Math.max(secant(low, high), low.x()), high.x());
        value = Double.isNaN(value) ? low.x() / 2 + high.x() / 2 : value;

        return new Result(new ValueWithError(value, Math.max(value - low.x(), high.x() - value)), doubt());
    }

    /** How far past the bracket the quantile lies, if the tie at its upper end is chance and the cdf goes on rising. */
    private double beyondTie() {
        double lacking = Math.max(high.error() - target.excessOf(high), 0);
        return (high.x() - low.x()) * lacking / Math.max(low.riseTo(high), lacking + Double.MIN_NORMAL);
    }

    private boolean isAtom() {
        return envelope.mayJumpAt(high.x())
                && low.x() >= envelope.justBelow(high.x())
                && low.riseTo(high) > 1e-9 * target.smaller() + low.error() + high.error();
    }

    private boolean isDone() {
        boolean unchecked = envelope.breakBetween(low.x(), high.x()).isPresent()
                || (envelope.mayJumpAt(high.x()) && low.x() < envelope.justBelow(high.x()));
        return !unchecked
                && (high.x() - low.x() <= allowed(Math.min(Math.abs(low.x()), Math.abs(high.x())))
                        || Math.nextUp(low.x()) >= high.x());
    }

    /** A bracket over which the cdf rises by much of the tail must be narrower, or it would spoil the shortfall. */
    private double allowed(double value) {
        return accuracy.allowedError(Math.abs(value), Math.abs(value)) * Math.min(target.smaller() / (4 * doubt()), 1);
    }

    private double doubt() {
        return Math.max(Math.max(target.excessOf(high) + high.error(), low.error() - target.excessOf(low)), 0);
    }

    private double next(boolean halves) {
        OptionalDouble known = envelope.breakBetween(low.x(), high.x());
        if (known.isPresent()) {
            return known.getAsDouble();
        }
        if (envelope.mayJumpAt(high.x()) && low.x() < envelope.justBelow(high.x())) {
            return envelope.justBelow(high.x());
        }
        double x = halves ? Double.NaN : secant(previous, latest);
        x = halves || (x >= low.x() && x <= high.x()) ? x : secant(low, high);
        // Aiming a little past the root, away from the nearer end, closes the bracket from both sides.
        x += (x - low.x() < high.x() - x ? 0.3 : -0.3) * allowed(x);
        return x > low.x() && x < high.x()
                ? x
                : LogitCoordinate.of(envelope, low.x(), high.x()).middle(low.x(), high.x(), envelope.spread());
    }

    /** Where the log-odds meet the level, if they are straight in the scale. NaN if that cannot be said. */
    private double secant(CdfSample one, CdfSample other) {
        LogitCoordinate scale = LogitCoordinate.of(envelope, low.x(), high.x());
        if (Math.min(one.x(), other.x()) < scale.below() || Math.max(one.x(), other.x()) > scale.above()) {
            return Double.NaN;
        }
        double share = (target.logOdds() - one.logOdds()) / (other.logOdds() - one.logOdds());
        if (Math.abs(other.x() - one.x()) < 1e-4 * Math.abs(one.x())
                || one.x() == scale.below()
                || other.x() == scale.below()
                || one.x() == scale.above()
                || other.x() == scale.above()) {
            return Double.isFinite(other.logOdds()) ? one.x() + share * (other.x() - one.x()) : Double.NaN;
        }
        double t = scale.forward(one.x()) + share * (scale.forward(other.x()) - scale.forward(one.x()));
        return Double.isFinite(other.logOdds()) ? scale.backward(t) : Double.NaN;
    }

    /** Returns false if the method's accuracy allows no narrower bracket. */
    private boolean narrow(double x) {
        double width = high.x() - low.x();
        double slope = Math.max(low.riseTo(high), 0) / width;
        double nearest = Math.min(-target.excessOf(low), target.excessOf(high)) / target.smaller();
        double needed = 0.2 * slope * allowed(x) / target.smaller();
        double relative = caution * Math.min(COARSEST, Math.max(needed, COARSEST * nearest * nearest));
        CdfSample sample = sample(x, relative);
        if (take(sample)) {
            return true;
        }
        // The level lies within this sample's error, so the quantile is near. Step to either side until that shows.
        for (double side : new double[] {-1, 1}) {
            double move = Math.max(2 * sample.error() / slope, 0.45 * allowed(x)) + Math.ulp(x);
            while (x + side * move > low.x()
                    && x + side * move < high.x()
                    && !sampler.isOutOfTime()
                    && !take(sample(x + side * move, relative))) {
                move *= 3;
            }
        }
        if (high.x() - low.x() < width / 2) {
            return true;
        }
        caution *= Math.min(sample.error() / target.smaller() / relative, 1) / 16;
        return sample.error() > 0
                && sample.error() <= relative * target.smaller()
                && relative > CachingCdfSampler.FINEST;
    }

    /** Makes the sample an end of the bracket, if its side is sure. */
    private boolean take(CdfSample sample) {
        CdfSample sure = sample;
        if (envelope.breakAtOrBelow(sure.x()) == sure.x() && Math.abs(target.excessOf(sure)) <= sure.error()) {
            sure = sample(sure.x(), ProbabilityLevel.TIE / 4);
        }
        double excess = target.excessOf(sure);
        if (excess >= sure.error() || reachesByTie(sure)) {
            high = sure;
        } else if (excess < -sure.error()) {
            low = sure;
        } else {
            return false;
        }
        previous = latest;
        latest = sure;
        return true;
    }

    /** A cdf can stay at the level only from a break on. Where not all are known, that may be anywhere. */
    private boolean reachesByTie(CdfSample sample) {
        return target.isTiedWith(sample)
                && (!envelope.listsAllBreaks() || envelope.breakAtOrBelow(sample.x()) == sample.x());
    }
}
