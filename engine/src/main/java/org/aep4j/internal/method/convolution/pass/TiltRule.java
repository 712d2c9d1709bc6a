package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.loss.Truncation;
import org.aep4j.internal.method.convolution.transform.Grid;
import org.aep4j.internal.method.convolution.transform.TiltLadder;
import org.aep4j.internal.method.convolution.transform.Transform;
import org.aep4j.internal.numerics.fourier.RealFft;

/**
 * The tilts and periods that a pass may use, and the bounds on what each would cost one latent node in error. With K
 * the node's cumulant function, its smoothed tail beyond x is at most exp(K(θ) − θ·x) times the kernel's transform, for
 * any θ of that side. That bounds the wrap-round. The rounding is a multiple of the same expression at the tilt itself.
 *
 * <p>A <em>score</em> is the logarithm of such an error over the tail of the whole sum, at the worse end of the window.
 */
final class TiltRule {
    /** The steepest tilt, times the bucket's width. Chosen: it serves tails to about 1e-30 before any narrowing. */
    private static final double STEEPEST_PER_BUCKET = 25.6;

    /** On a lattice, this tells apart masses in a ratio of 1e-16. */
    private static final double STEEPEST_EXACT = 37;

    /** Steeper tilts, times σ, at which K is bounded by the end of the support. They serve only in bounds. */
    private static final double[] FAR_TILTS = {0.7, 1.5, 3.5, 6, 10, 16};

    /** The same for a lattice, beyond its steepest tilt. */
    private static final double[] FAR_EXACT_TILTS = {1, 750};

    /** The least |θ|·N of a line. Below it, taking off the pole would cancel. */
    private static final double LEAST_DECAY = 2;

    /**
     * The rounding of a transform in ulps of its value at the tilt: a fixed part, and one for each amount. Chosen, at
     * several times the largest seen; it enters the stated error.
     */
    private static final double FIXED_ULPS = 16;

    private static final double ULPS_PER_AMOUNT = 4;

    private final Window window;
    private final TiltLadder ladder;

    /** Rising, through 0: the far tilts of the lower side, the ladder's with 0 in their middle, and the far ones. */
    private final double[] tilts;

    private final int far;
    private final double ampleLength;
    private final double[] kernelCumulants;
    private final double[] logRoundings;
    private final double[] endScores;
    private final double[] ends = new double[2];

    TiltRule(PassPlan plan, Window window, Truncation truncation) {
        this.window = window;
        Grid grid = window.grid();
        double[] sizes = sizes(plan, grid, truncation);
        double steepest = sizes[sizes.length - 1];
        double[] farSizes = grid.exact()
                ? Arrays.stream(FAR_EXACT_TILTS).map(more -> steepest + more).toArray()
                : Arrays.stream(FAR_TILTS)
                        .map(tilt -> tilt / grid.kernelWidth())
                        .filter(tilt -> tilt > steepest)
                        .toArray();
        this.far = farSizes.length;
        this.ampleLength = 4 * (window.width() + window.reach() + truncation.widestRange() / grid.step());
        this.ladder = new TiltLadder(grid, mirrored(Arrays.stream(sizes), false), truncation.cutProbability() > 0);
        this.tilts = mirrored(DoubleStream.concat(Arrays.stream(sizes), Arrays.stream(farSizes)), true);
        this.kernelCumulants = Arrays.stream(tilts).map(this::kernelCumulant).toArray();
        double amounts = truncation.mostAmounts();
        double magnitude = Math.abs(window.middle()) + truncation.magnitude() / grid.step();
        this.logRoundings = Arrays.stream(tilts)
                .map(tilt -> logRounding(tilt, amounts, magnitude))
                .toArray();
        double slope = StrictMath.log(plan.tailAtHigh() / plan.tailAtLow()) / window.width();
        double logTail = (StrictMath.log(plan.tailAtHigh()) + StrictMath.log(plan.tailAtLow())) / 2;
        this.endScores = Arrays.stream(tilts)
                .map(tilt -> Math.abs(tilt + slope) * window.width() / 2 - logTail)
                .toArray();
        Arrays.setAll(ends, side -> truncation.end(side == 1) / grid.step() - window.middle());
    }

    /** The sizes of the ladder's tilts, in geometric steps up to the steepest. */
    private static double[] sizes(PassPlan plan, Grid grid, Truncation truncation) {
        double bucket = plan.bucket().width() / grid.step();
        double steepest = Math.min(STEEPEST_PER_BUCKET / bucket, grid.exact() ? STEEPEST_EXACT : Grid.MOST_TILT);
        double range = truncation.widestRange() / grid.step();
        double gentlest = 1 / (4 * Math.scalb(bucket, plan.narrowings()) + range + 4);
        int perOctave = 2 << Math.min(plan.narrowings(), 3);
        int count = 2 + (int) (perOctave * StrictMath.log(steepest / gentlest) / StrictMath.log(2));
        return IntStream.range(0, count)
                .mapToDouble(rung -> steepest * StrictMath.pow(2, (rung + 1.0 - count) / perOctave))
                .toArray();
    }

    private static double[] mirrored(DoubleStream sizes, boolean withZero) {
        return DoubleStream.concat(
                        sizes.flatMap(size -> DoubleStream.of(-size, size)),
                        withZero ? DoubleStream.of(0) : DoubleStream.empty())
                .sorted()
                .toArray();
    }

    /** A bound on log ∫|kernel|·exp(θ·x), doubled for the further copies. A lattice's upper tail begins a step on. */
    private double kernelCumulant(double tilt) {
        double scaled = tilt * window.grid().kernelWidth();
        return window.grid().exact() ? StrictMath.log(2) - Math.max(tilt, 0) : StrictMath.log(4) + scaled * scaled;
    }

    /** A panel's columns cancel as the tilt grows, and an exponent has the rounding of θ·x. */
    private double logRounding(double tilt, double amounts, double magnitude) {
        double size = Math.abs(tilt);
        double cancellation = window.grid().exact() ? 1 : StrictMath.cosh(12 * Math.min(size, 1));
        double ulps = (FIXED_ULPS + ULPS_PER_AMOUNT * amounts) * cancellation + 2 * size * magnitude;
        double sumOfWeights = 1 + StrictMath.log1p(1 / Math.max(size, Double.MIN_NORMAL)) / Math.PI;
        return StrictMath.log(ulps * sumOfWeights * Math.ulp(1.0))
                - (window.grid().exact() ? Math.max(tilt, 0) : 0);
    }

    TiltLadder ladder() {
        return ladder;
    }

    double steepestTilt() {
        return ladder.tilt(ladder.size() - 1);
    }

    /** The number of tilts, which the other methods know by index. */
    int size() {
        return tilts.length;
    }

    double tilt(int index) {
        return tilts[index];
    }

    /** The shortest period that holds the window and the kernel. */
    int leastPeriod() {
        double least = Math.max(window.width() + window.reach(), 2 * RealFft.SHORTEST);
        return (int) Math.min(Math.scalb(2.0, Math.getExponent(least)), 1 << 30);
    }

    /** From this period on, each doubling lowers the wrap-round if anything can. */
    double ampleLength() {
        return ampleLength;
    }

    /** K(θ) − θ·(the window's middle) at every tilt, for one lane of a transform. */
    double[] exponents(Transform transform, int lane, int lanes) {
        double[] exponents = new double[tilts.length];
        int zero = tilts.length / 2;
        for (int rung = 0; rung < ladder.size(); rung++) {
            int index = far + rung + (far + rung >= zero ? 1 : 0);
            exponents[index] = transform.cumulants[rung * lanes + lane] - tilts[index] * window.middle();
        }
        exponents[zero] = transform.logMasses[lane];
        int last = tilts.length - 1 - far;
        for (int k = 1; k <= far; k++) {
            exponents[far - k] = exponents[far] + (tilts[far - k] - tilts[far]) * ends[0];
            exponents[last + k] = exponents[last] + (tilts[last + k] - tilts[last]) * ends[1];
        }
        return exponents;
    }

    /**
     * A bound on the probability that the cuts move one lane's sum across the window. An amount that is cut above does
     * so only if the clamped sum is not above the window, or another is cut below.
     */
    double errorOfCuts(Transform transform, int lane, int lanes) {
        if (ladder.cutRows() == 0) {
            return 0;
        }
        double[] errors = {
            transform.cuts[ladder.size() * lanes + lane], transform.cuts[(ladder.size() + 1) * lanes + lane]
        };
        double both = Math.min(errors[0], 1) * Math.min(errors[1], 1);
        for (int rung = 0; rung < ladder.size(); rung++) {
            double tilt = ladder.tilt(rung);
            double edge = tilt < 0 ? window.to() + window.reach() : window.from() - window.reach();
            double exponent = transform.cumulants[rung * lanes + lane] - tilt * edge;
            if (exponent < 600) {
                int side = tilt < 0 ? 1 : 0;
                errors[side] = Math.min(errors[side], transform.cuts[rung * lanes + lane] * StrictMath.exp(exponent));
            }
        }
        return Math.min(errors[0] + errors[1] + both, 1);
    }

    private double boundScore(double[] exponents, int index) {
        return exponents[index] + kernelCumulants[index] + endScores[index];
    }

    private double roundingScore(double[] exponents, int index) {
        return exponents[index] + logRoundings[index] + endScores[index];
    }

    /** The least score that rounding allows. */
    double leastScore(double[] exponents) {
        double least = Double.POSITIVE_INFINITY;
        for (int index = far; index < tilts.length - far; index++) {
            least = tilts[index] == 0 ? least : Math.min(least, roundingScore(exponents, index));
        }
        return least;
    }

    /** The score of taking one of the node's tails as 0. */
    double scoreOfNeglect(double[] exponents, boolean upper) {
        return boundScore(exponents, bestBound(exponents, upper, tilts.length / 2, 0));
    }

    /** The tilt that best bounds a tail a period beyond the window, as seen through another tilt. */
    private int bestBound(double[] exponents, boolean upper, int through, int period) {
        int direction = upper ? 1 : -1;
        int zero = tilts.length / 2;
        int best = upper ? Math.max(through + 1, zero) : Math.min(through - 1, zero);
        double least = Double.POSITIVE_INFINITY;
        for (int index = best; index >= 0 && index < tilts.length; index += direction) {
            double score = boundScore(exponents, index) - direction * tilts[index] * period;
            if (score < least) {
                least = score;
                best = index;
            }
        }
        return best;
    }

    /** Sets the score of each tilt with this period. It is infinite for one that cannot be used. */
    void scores(double[] exponents, int period, double[] scores) {
        double above = Double.POSITIVE_INFINITY;
        for (int index = tilts.length - 1; index >= 0; index--) {
            boolean usable =
                    index >= far && index < tilts.length - far && Math.abs(tilts[index]) * period >= LEAST_DECAY;
            scores[index] = usable
                    ? Math.max(roundingScore(exponents, index), above + tilts[index] * period)
                    : Double.POSITIVE_INFINITY;
            above = tilts[index] < 0 ? above : Math.min(above, boundScore(exponents, index) - tilts[index] * period);
        }
        double below = Double.POSITIVE_INFINITY;
        for (int index = 0; index < tilts.length; index++) {
            scores[index] = Math.max(scores[index], below - tilts[index] * period);
            below = tilts[index] > 0 ? below : Math.min(below, boundScore(exponents, index) + tilts[index] * period);
        }
    }

    /** The error of taking one of the node's tails as 0. */
    InversionError errorOfNeglect(double[] exponents, boolean upper) {
        int index = bestBound(exponents, upper, tilts.length / 2, 0);
        return term(index, exponents[index] + kernelCumulants[index], 0);
    }

    /** The error of inverting on one line. */
    InversionError error(double[] exponents, int index, int period, double mean) {
        double length = period + Math.abs(mean - window.middle());
        InversionError error = term(index, exponents[index] + logRoundings[index], 0);
        for (int side = 0; side < 2; side++) {
            int bound = bestBound(exponents, side == 1, index, period);
            double decay = Math.abs(tilts[bound] - tilts[index]) * period;
            double copies = decay > 1 ? 0 : -StrictMath.log(decay);
            error = error.plus(term(bound, exponents[bound] + kernelCumulants[bound] - decay + copies, length), 1);
        }
        double pole = FIXED_ULPS
                * Math.ulp(1.0)
                * StrictMath.exp(exponents[tilts.length / 2] - Math.abs(tilts[index]) * period);
        return error.plus(new InversionError(pole, pole, pole * length, pole * length), 1);
    }

    /** An error that is exp(exponent) in the window's middle, and falls at the rate of a tilt. */
    private InversionError term(int index, double exponent, double lengthIfFlat) {
        double across = tilts[index] * window.width() / 2;
        double atFrom = StrictMath.exp(Math.min(exponent + across, 100));
        double atTo = StrictMath.exp(Math.min(exponent - across, 100));
        double length = 1 + (tilts[index] == 0 ? lengthIfFlat - 1 / tilts[index - 1] : 1 / Math.abs(tilts[index]));
        return new InversionError(atFrom, atTo, atFrom * length, atTo * length);
    }
}
