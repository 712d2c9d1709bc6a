package org.aep4j.internal.distribution.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.FittedMarginal;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.fitted.LogOddsCurve;
import org.aep4j.internal.model.marginal.fitted.LogOddsPiece;
import org.aep4j.internal.model.marginal.fitted.PieceCoordinate;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Joins the stretches of a fit into one monotone curve, and finds its error. Each knot takes the best of the values
 * that are known for it, and is an atom if those on its two sides differ by more than their errors. Beyond the last
 * stretch that resolves it, a tail goes on as a power law, and all its mass counts as error.
 */
final class CurveAssembly {
    /** A tail whose power is at least this share of the known index takes that index. Chosen; within the error. */
    private static final double NEAR_INDEX = 0.95;

    /** The greatest tail index that is looked for. */
    private static final double GREATEST_INDEX = 1e3;

    private final ComputedMarginal marginal;
    private final List<FitKnot> knots;
    private final List<CdfStretch> stretches;
    private final double negligibleTail;
    private final TailErrors error;

    /** By knot, the best value just below it and then that at it. */
    private final CdfSample[] values;

    /** Their log-odds, which never fall. */
    private final double[] logOdds;

    /** Stretch k lies between the knots k and k + 1. */
    CurveAssembly(
            ComputedMarginal marginal,
            List<FitKnot> knots,
            List<CdfStretch> stretches,
            double negligibleTail,
            Tolerance leastError) {
        this.marginal = marginal;
        this.knots = knots;
        this.stretches = stretches;
        this.negligibleTail = negligibleTail;
        this.error = new TailErrors(leastError);
        this.values = new CdfSample[2 * knots.size()];
        for (int k = 0; k < knots.size(); k++) {
            FitKnot knot = knots.get(k);
            CdfSample before =
                    k > 0 ? better(knot.before(), stretches.get(k - 1).end(true)) : knot.before();
            CdfSample at =
                    k < stretches.size() ? better(knot.at(), stretches.get(k).end(false)) : knot.at();
            boolean atom = knot.mayBeAtom() && before.riseTo(at) > before.error() + at.error();
            values[2 * k] = atom ? before : better(before, at);
            values[2 * k + 1] = atom ? at : values[2 * k];
        }
        this.logOdds = monotone(Arrays.stream(values)
                .mapToDouble(value -> Math.min(Math.max(value.logOdds(), -LogOddsCurve.CERTAIN), LogOddsCurve.CERTAIN))
                .toArray());
    }

    private static CdfSample better(CdfSample one, CdfSample other) {
        return other.error() < one.error() ? other : one;
    }

    /** Outward from the median, so that a coarse value in a tail cannot move the body. */
    private static double[] monotone(double[] logOdds) {
        int median = (int) Math.min(Arrays.stream(logOdds).filter(y -> y < 0).count(), logOdds.length - 1);
        for (int i = median + 1; i < logOdds.length; i++) {
            logOdds[i] = Math.max(logOdds[i], logOdds[i - 1]);
        }
        for (int i = median - 1; i >= 0; i--) {
            logOdds[i] = Math.min(logOdds[i], logOdds[i + 1]);
        }
        return logOdds;
    }

    /** @param spread a rough scale of the distribution */
    TileMarginal law(double spread) {
        int first = 0;
        int last = stretches.size();
        while (first < last && belongsToTail(first, false)) {
            first++;
        }
        while (first < last && belongsToTail(last - 1, true)) {
            last--;
        }
        List<LogOddsPiece> pieces = new ArrayList<>(List.of(tail(first, last, false, spread)));
        for (int k = first; k < last; k++) {
            pieces.add(stretches.get(k).joined(logOdds[2 * k + 1], logOdds[2 * k + 2], error::cover));
        }
        pieces.add(tail(last, first, true, spread));
        int[] kept = IntStream.rangeClosed(first, last).toArray();
        LogOddsCurve curve = new LogOddsCurve(
                Arrays.stream(kept).mapToDouble(k -> knots.get(k).x()).toArray(),
                Arrays.stream(kept).mapToDouble(k -> logOdds[2 * k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> logOdds[2 * k + 1]).toArray(),
                pieces);
        double[] kinks = Arrays.stream(kept)
                .filter(k -> knots.get(k).singular() && !isAtom(k))
                .mapToDouble(k -> knots.get(k).x())
                .toArray();
        return new FittedMarginal(marginal, curve, kinks, error.asCdfError());
    }

    private boolean isAtom(int knot) {
        return logOdds[2 * knot + 1] > logOdds[2 * knot];
    }

    /** Whether an outermost stretch is a line that resolves nothing, with no atom beyond it. */
    private boolean belongsToTail(int stretch, boolean upper) {
        CdfSample outer = values[2 * stretch + (upper ? 2 : 1)];
        CdfSample inner = values[2 * stretch + (upper ? 1 : 2)];
        return stretches.get(stretch) instanceof LineStretch
                && !isAtom(upper ? stretch + 1 : stretch)
                && (inner.tail(upper) <= negligibleTail || outer.tail(upper) <= outer.error());
    }

    /** The power law beyond a knot, with the slope of the chord from the knot before. */
    private LogOddsPiece tail(int knot, int opposite, boolean upper, double spread) {
        int outward = upper ? 1 : -1;
        int side = upper ? 1 : 0;
        double x = knots.get(knot).x();
        double y = logOdds[2 * knot + side];
        double end = upper ? marginal.upperEnd() : marginal.lowerEnd();
        if (x == end) {
            return LogOddsPiece.tail(PieceCoordinate.linear(x), outward * LogOddsCurve.CERTAIN, 0);
        }
        CdfSample known = values[2 * knot + side];
        error.cover(
                0,
                Math.max(
                        known.tail(upper) + known.error(),
                        CdfSample.ofLogOdds(x, y, 0).tail(upper)));
        int inner = knot == opposite ? knot : knot - outward;
        double innerX = knots.get(inner).x();
        double pole = Double.isFinite(end) ? end : poleOfInfiniteTail(innerX, upper, spread);
        PieceCoordinate coordinate = Double.isFinite(end) == upper
                ? new PieceCoordinate(x, Double.NEGATIVE_INFINITY, pole)
                : new PieceCoordinate(x, pole, Double.POSITIVE_INFINITY);
        double chord = (logOdds[2 * inner + side] - y) / coordinate.forward(innerX);
        double slope = chord > 0 && chord < Double.POSITIVE_INFINITY ? chord : GREATEST_INDEX;
        double index = Double.isFinite(end) ? Double.POSITIVE_INFINITY : tailIndex(upper);
        return LogOddsPiece.tail(coordinate, y, slope >= NEAR_INDEX * index ? index : slope);
    }

    /** About the median, and behind the inner end of the chord. */
    private double poleOfInfiniteTail(double innerX, boolean upper, double spread) {
        int below = (int) Arrays.stream(logOdds).filter(y -> y < 0).count() / 2;
        double median = knots.get(Math.min(below, knots.size() - 1)).x();
        double distance = Math.max(spread, 4 * Math.ulp(innerX));
        return upper ? Math.min(median, innerX - distance) : Math.max(median, innerX + distance);
    }

    /** The least order whose moment is known to be infinite, or ∞. */
    private double tailIndex(boolean upper) {
        if (marginal.momentFiniteness(GREATEST_INDEX, upper) != Finiteness.INFINITE) {
            return Double.POSITIVE_INFINITY;
        }
        double low = 0;
        double high = GREATEST_INDEX;
        while (Math.nextUp(low) < high) {
            double middle = BatchRootFinder.bitwiseMidpoint(low, high);
            if (marginal.momentFiniteness(middle, upper) == Finiteness.INFINITE) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
