package org.aep4j.internal.distribution.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/** Pieces joined into one monotone function of the whole line. Outside them it knows only that it is monotone. Immutable. */
public final class FittedCdf {
    private final List<CdfPiece> pieces;

    /** The ends of the pieces, the samples there, and their log-odds once noise is kept from making them fall. */
    private final double[] knots;

    private final CdfSample[] samples;
    private final double[] logOdds;

    private final boolean startsSupport;
    private final boolean endsSupport;

    FittedCdf(List<CdfPiece> unordered, DistributionEnvelope envelope) {
        this(unordered, envelope.end(false), envelope.end(true));
    }

    private FittedCdf(List<CdfPiece> unordered, double lowerEnd, double upperEnd) {
        pieces = unordered.stream()
                .sorted(Comparator.comparingDouble(piece -> piece.left().x()))
                .toList();
        samples = new CdfSample[pieces.size() + 1];
        Arrays.setAll(
                samples,
                i -> i < pieces.size()
                        ? pieces.get(i).left()
                        : pieces.get(i - 1).right());
        knots = Arrays.stream(samples).mapToDouble(sample -> sample.x() + 0.0).toArray();
        logOdds = Arrays.stream(samples).mapToDouble(CdfSample::logOdds).toArray();
        startsSupport = knots[0] <= lowerEnd;
        endsSupport = knots[pieces.size()] >= upperEnd;
        // Outward from the middle, so that a coarse sample in a tail cannot move the body.
        int middle =
                (int) Math.min(Arrays.stream(logOdds).filter(value -> value < 0).count(), pieces.size());
        for (int i = middle + 1; i < logOdds.length; i++) {
            logOdds[i] = Math.max(logOdds[i], logOdds[i - 1]);
        }
        for (int i = middle - 1; i >= 0; i--) {
            logOdds[i] = Math.min(logOdds[i], logOdds[i + 1]);
        }
    }

    /** The fit that knows nothing, for a call that was out of time before its first sample. The range is finite. */
    public static FittedCdf unknown(double from, double to) {
        CdfPiece piece = new LinearPiece(new CdfSample(from, 0.5, 0.5, 0.5), new CdfSample(to, 0.5, 0.5, 0.5), false);
        return new FittedCdf(List.of(piece), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The last knot that is at most x, or −1. */
    private int knotOf(double x) {
        int index = Arrays.binarySearch(knots, x + 0.0);
        return index >= 0 ? index : -index - 2;
    }

    private double clamped(double value, int piece) {
        return Math.min(Math.max(value, logOdds[piece]), logOdds[piece + 1]);
    }

    public CdfSample at(double x) {
        int knot = knotOf(x);
        if (knot < 0) {
            return new CdfSample(
                    x,
                    0,
                    1,
                    startsSupport || Double.isInfinite(x) ? 0 : Math.min(samples[0].cdf() + samples[0].error(), 1));
        }
        if (x == knots[knot]) {
            return moved(samples[knot], samples[knot].logOdds(), logOdds[knot]);
        }
        if (knot == pieces.size()) {
            return new CdfSample(
                    x,
                    1,
                    0,
                    endsSupport || Double.isInfinite(x)
                            ? 0
                            : Math.min(samples[knot].survival() + samples[knot].error(), 1));
        }
        CdfPiece piece = pieces.get(knot);
        double own = piece.logOdds(x);
        CdfSample value = CdfSample.ofLogOdds(x, own, 0);
        return moved(value.withError(piece.error(value)), own, clamped(own, knot));
    }

    /** Every value goes through its log-odds, so that all round alike. */
    private static CdfSample moved(CdfSample value, double from, double to) {
        CdfSample result = CdfSample.ofLogOdds(value.x(), to, 0);
        double rounding = Double.isFinite(to) ? (2 + Math.abs(to)) * Math.ulp(1.0) * result.smaller() : 0;
        return result.withError(value.error() + rounding + (from == to ? 0 : Math.abs(value.riseTo(result))));
    }

    /** Whether x lies so near an atom that the fit cannot tell on which side. */
    public boolean isBesideAtom(double x) {
        int knot = knotOf(x);
        return knot >= 0 && knot < pieces.size() && pieces.get(knot) instanceof LinearPiece straight && straight.step();
    }

    /** That of the part without atoms, and from the right at a kink. */
    public double density(double x) {
        int knot = knotOf(x);
        return knot < 0 || x > knots[pieces.size()]
                ? 0
                : pieces.get(Math.min(knot, pieces.size() - 1)).density(at(x));
    }

    /** Whether the quantile at these log-odds lies in the range. */
    public boolean covers(double wanted, double tie) {
        return wanted <= logOdds[pieces.size()] + tie && (startsSupport || wanted >= logOdds[0] - tie);
    }

    /** The least x in the range whose log-odds reach these, or the range's upper end. A knot within the tie does. */
    public double quantile(double wanted, double tie) {
        int next = 0;
        while (next < pieces.size() && logOdds[next] < wanted - tie) {
            next++;
        }
        if (next == 0 || logOdds[next] <= wanted + tie) {
            return knots[next];
        }
        double low = knots[next - 1];
        double high = knots[next];
        while (Math.nextUp(low) < high) {
            double middle = BatchRootFinder.halfway(low, high);
            if (pieces.get(next - 1).logOdds(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The integral of one tail over the range. */
    public ValueWithError integral(boolean above) {
        return pieces.stream().map(piece -> piece.integral(above)).reduce(ValueWithError.ZERO, ValueWithError::plus);
    }

    /** Whether the ends and the middle of every piece meet an accuracy. The slivers beside atoms do not count. */
    public boolean meets(Accuracy accuracy) {
        return IntStream.range(0, pieces.size())
                .filter(i -> !isBesideAtom(knots[i]))
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        Math.nextUp(knots[i]), knots[i] / 2 + knots[i + 1] / 2, Math.nextDown(knots[i + 1])))
                .mapToObj(this::at)
                .allMatch(value -> value.error() <= accuracy.allowedError(value.cdf(), value.survival()));
    }

    public double from() {
        return knots[0];
    }

    public double to() {
        return knots[pieces.size()];
    }
}
