package org.aep4j.internal.method.convolution.loss;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * A marginal's location and scale, and its tails at some multiples of that scale. It takes no quantile of a marginal
 * whose variance serves, since those may need a fit. Safe to share between threads.
 */
public final class TailProfile {
    /** An end within this many scales is as good as any nearer bound. Chosen; it affects only the cost. */
    private static final double NEAR_END = 12;

    /** The distances, in scales, at which a tail is read: up to about 1e3 in small steps, and then to about 1e13. */
    private static final double[] DISTANCES =
            DoubleStream.iterate(2, d -> d * (d < 1e3 ? 1.5 : 3)).limit(40).toArray();

    /** That of a lognormal law with an sdlog of about 2.8. Chosen; it affects only the cost. */
    private static final double SELDOM = 5e-3;

    private final TileMarginal marginal;
    private final double centre;
    private final double scale;
    private final AtomicReferenceArray<double @Nullable []> tails = new AtomicReferenceArray<>(2);

    /** @param copies how many risks of this law the sum is expected to have */
    TailProfile(TileMarginal marginal, double copies) {
        this.marginal = marginal;
        double variance = hasVariance(marginal) ? marginal.moments().variance().value() : Double.POSITIVE_INFINITY;
        boolean usable = Double.isFinite(variance) && variance > 0;
        boolean misleading = usable && isMisleading(marginal, Math.sqrt(variance), copies);
        if (usable && !misleading) {
            this.centre = marginal.moments().mean().value();
            this.scale = Math.sqrt(variance);
            return;
        }
        // Without such a variance, the largest of the copies sets the scale of their sum.
        double tail = 0.25 / Math.max(copies, 1);
        double width = marginal.quantileAt(-tail) - marginal.quantileAt(tail);
        for (; width == 0 && tail > Double.MIN_NORMAL; tail *= tail) {
            width = marginal.quantileAt(-tail) - marginal.quantileAt(tail);
        }
        boolean hasMean =
                marginal.momentFiniteness(1.5, true).plus(marginal.momentFiniteness(1.5, false)) == Finiteness.FINITE;
        double mean = hasMean && !misleading ? marginal.moments().mean().value() : Double.POSITIVE_INFINITY;
        double typical = Math.abs(mean) < Horizons.FARTHEST ? mean : marginal.quantileAt(0.5);
        this.centre = Math.copySign(withinHorizon(Math.abs(typical)), typical);
        this.scale = withinHorizon(width / Math.sqrt(Math.max(copies, 1)));
    }

    /** A size that only steers the work, kept finite where it has overflowed. */
    static double withinHorizon(double size) {
        return size < Horizons.FARTHEST ? size : Horizons.FARTHEST;
    }

    /**
     * Whether a continuous law's moments come from a tail that the copies seldom reach, and say nothing of its body.
     */
    private static boolean isMisleading(TileMarginal marginal, double deviation, double copies) {
        if (marginal.mayHaveAtoms()) {
            return false;
        }
        double mean = marginal.moments().mean().value();
        double outside = marginal.cdf(mean - deviation / 2) + marginal.survival(mean + deviation / 2);
        return outside * Math.max(copies, 1) < SELDOM;
    }

    private static boolean hasVariance(TileMarginal marginal) {
        return marginal.momentFiniteness(2, true).plus(marginal.momentFiniteness(2, false)) == Finiteness.FINITE;
    }

    public TileMarginal marginal() {
        return marginal;
    }

    /** The mean, or the median of a very heavy tail. */
    public double centre() {
        return centre;
    }

    /** The standard deviation, or what stands for it. It is 0 for a constant. */
    public double scale() {
        return scale;
    }

    public double end(boolean upper) {
        return upper ? marginal.upperEnd() : marginal.lowerEnd();
    }

    /** A value with at most this probability beyond it. It is the end of the support if no nearer one is known. */
    public double bound(double probability, boolean upper) {
        double end = end(upper);
        if (Math.abs(end - centre) <= NEAR_END * scale || scale == 0) {
            return end;
        }
        double[] tail = tails(upper);
        for (int k = 0; k < tail.length; k++) {
            if (tail[k] <= probability) {
                return upper ? Math.min(point(k, true), end) : Math.max(point(k, false), end);
            }
        }
        return end;
    }

    /** Roughly how far beyond the centre the tail falls to this probability. It is 0 within two scales. */
    public double reach(double probability, boolean upper) {
        double[] tail = tails(upper);
        int k = 0;
        while (k < tail.length - 1 && tail[k] > probability) {
            k++;
        }
        if (k == 0) {
            return 0;
        }
        double share = tail[k] > 0 && tail[k] <= probability
                ? StrictMath.log(tail[k - 1] / probability) / StrictMath.log(tail[k - 1] / tail[k])
                : 0.5;
        return scale * DISTANCES[k - 1] * StrictMath.pow(DISTANCES[k] / DISTANCES[k - 1], share);
    }

    private double point(int k, boolean upper) {
        return centre + (upper ? scale : -scale) * DISTANCES[k];
    }

    private double[] tails(boolean upper) {
        double[] known = tails.get(upper ? 1 : 0);
        if (known == null) {
            TileMath math = TileMath.scalar(DISTANCES.length);
            known = math.newArray();
            for (int k = 0; k < known.length; k++) {
                known[k] = point(k, upper);
            }
            marginal.cdfAt(math, known, known.length);
            math.scale(upper ? -1 : 1, known, known.length);
            math.unfold(known, known.length);
            tails.set(upper ? 1 : 0, known);
        }
        return known;
    }
}
