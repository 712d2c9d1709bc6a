package org.aep4j.internal.distribution.curve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.numerics.ValueWithError;

/** Splits a range until each piece is a polynomial, or rises by too little to matter. Breaks and atoms end a piece. */
public final class CdfFitter {
    /** Enough for some thousand atoms. What is left after that stays a straight line, with its error. */
    private static final int MOST_SAMPLES = 20_000;

    /** A piece whose tolerance varies more than this asks too much of the samples at its easy end. */
    private static final double MOST_TOLERANCE_RATIO = 1e3;

    /** Simulation pays for each digit with up to a hundred times the work. */
    private static final double MOST_SIMULATED_RATIO = 6;

    /** A part of a range that holds this share of its rise may hold an atom. */
    private static final double MOST_OF_THE_RISE = 0.9;

    /** A range of this many doubles is too narrow for nodes. */
    private static final int NARROWEST_ULPS = 256;

    /** In an integral, a piece whose rise times width is this much below the error is not worth splitting. */
    private static final double SHORT_PIECES = 50;

    /** It is sheer if it holds nearly all the rise of the range that it came from. */
    private record Range(double from, double to, boolean sheer) {}

    private final CachingCdfSampler sampler;
    private final DistributionEnvelope envelope;
    private final double absolute;
    private final double relative;
    private final double area;
    private final Deque<Range> open = new ArrayDeque<>();
    private final List<CdfPiece> pieces = new ArrayList<>();

    private CdfFitter(CachingCdfSampler sampler, double absolute, double relative, double area) {
        this.area = area;
        this.sampler = sampler;
        this.envelope = sampler.envelope;
        this.absolute = Math.max(absolute, CachingCdfSampler.LEAST);
        this.relative = relative;
    }

    /** The range is finite. Meeting one of the two tolerances is enough. */
    public static FittedCdf fit(CachingCdfSampler sampler, double from, double to, double absolute, double relative) {
        return new CdfFitter(sampler, absolute, relative, 0).fit(from, to);
    }

    /** The integral of one tail over a finite range, to an absolute error or a relative one. */
    public static ValueWithError integral(
            CachingCdfSampler sampler, double from, double to, boolean above, double absolute, double relative) {
        return new CdfFitter(sampler, absolute / (to - from), relative, absolute / SHORT_PIECES)
                .fit(from, to)
                .integral(above);
    }

    private FittedCdf fit(double from, double to) {
        int mostSamples = sampler.count() + MOST_SAMPLES;
        // In order of size, so that a timeout leaves the error spread evenly.
        for (Range range = new Range(from, to, false); range != null; range = open.poll()) {
            settle(range, sampler.isOutOfTime() || sampler.count() > mostSamples);
        }
        return new FittedCdf(pieces, envelope);
    }

    private CdfSample at(double x) {
        return sampler.at(x, absolute / PolynomialFitter.SAMPLE_SHARE, relative / PolynomialFitter.SAMPLE_SHARE);
    }

    private double allowed(double tail) {
        return Math.max(absolute, relative * tail);
    }

    private void settle(Range range, boolean exhausted) {
        CdfSample left = at(range.from);
        CdfSample right = at(range.to);
        double rise = left.riseTo(right);
        double noise = Math.max(left.error(), right.error());
        double size = Math.max(Math.abs(range.from), Math.abs(range.to));
        boolean sliver = envelope.mayJumpAt(range.to) && range.from >= envelope.justBelow(range.to);
        boolean narrow =
                range.to - range.from <= Math.max(NARROWEST_ULPS * Math.ulp(size), 2 * CachingCdfSampler.LEAST);
        boolean flat = rise + noise <= allowed(Math.min(left.smaller(), right.smaller()))
                || rise * (range.to - range.from) <= area;
        if (flat || sliver || narrow || exhausted || rise <= 2 * Math.min(left.error(), right.error())) {
            pieces.add(new LinearPiece(left, right, sliver || narrow));
            return;
        }
        OptionalDouble known = envelope.breakBetween(range.from, range.to);
        if (known.isPresent()) {
            split(range, known.getAsDouble());
        } else if (envelope.mayJumpAt(range.to)) {
            split(range, envelope.justBelow(range.to));
        } else {
            smooth(range, left, right);
        }
    }

    private void smooth(Range range, CdfSample left, CdfSample right) {
        LogitCoordinate scale = LogitCoordinate.of(envelope, range.from, range.to);
        double smallest = Math.min(left.smaller(), right.smaller());
        double largest = left.cdf() < 0.5 && right.cdf() > 0.5 ? 0.5 : Math.max(left.smaller(), right.smaller());
        double strictest = allowed(largest) / largest;
        boolean suits = range.from > scale.below()
                && range.to < scale.above()
                && left.error() < left.smaller() / 2
                && right.error() < right.smaller() / 2
                && allowed(smallest) / smallest
                        < (sampler.isSimulated() ? MOST_SIMULATED_RATIO : MOST_TOLERANCE_RATIO) * strictest;
        if (suits && !range.sheer) {
            // An error in the log-odds moves the cdf by that times both tails.
            double ofLogOdds = StrictMath.log1p(Math.max(relative, absolute / (largest * (1 - largest))));
            PolynomialFitter smoother = new PolynomialFitter(sampler, scale, range.from, range.to, largest, ofLogOdds);
            Optional<CdfPiece> piece = smoother.fit();
            if (piece.isPresent()) {
                pieces.add(piece.get());
                return;
            }
        }
        double middle = scale.middle(range.from, range.to, envelope.spread());
        double share = left.riseTo(at(middle)) / left.riseTo(right);
        // A tail is lopsided too, so only a small change in the log-odds, or an earlier finding, points to an atom.
        boolean suspect = suits && (range.sheer || right.logOdds() - left.logOdds() < 4);
        open.add(new Range(range.from, middle, suspect && share > MOST_OF_THE_RISE));
        open.add(new Range(middle, range.to, suspect && share < 1 - MOST_OF_THE_RISE));
    }

    private void split(Range range, double at) {
        open.add(new Range(range.from, at, false));
        open.add(new Range(at, range.to, false));
    }
}
