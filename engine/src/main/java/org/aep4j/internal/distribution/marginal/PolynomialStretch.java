package org.aep4j.internal.distribution.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.marginal.fitted.LogOddsPiece;
import org.aep4j.internal.model.marginal.fitted.PieceCoordinate;
import org.aep4j.internal.numerics.interpolation.Chebyshev;

/**
 * Chebyshev interpolation of the log-odds at the roots, which avoid the ends: at a kink a method may be slow or coarse.
 * The samples at the ends only check it. Its error has the samples' errors, as each Lagrange polynomial carries them,
 * and a truncation error from the last coefficients and from those checks.
 *
 * <p>The constants are chosen, not fitted. The two factors enter the stated error, and {@code ComputedMarginalTest}
 * checks that against closed forms.
 */
final class PolynomialStretch implements CdfStretch {
    /** The truncation error is this times the nodes times the last coefficients, which covers a small hidden jump. */
    private static final double TRUNCATION_FACTOR = 2;

    /** It is at least this many times the residual at an end, less what the errors explain. */
    private static final double CHECK_FACTOR = 2;

    /** No polynomial is fitted through a sample whose log-odds have this error. */
    private static final double MOST_SAMPLE_ERROR = 0.25;

    /** Last coefficients that add up to less than this share of the error are dropped, which makes the cdf quicker. */
    private static final double DROPPED_SHARE = 0.1;

    /** The safety factor on the share of its chord that makes a polynomial rise. */
    private static final double CHORD_FACTOR = 1.5;

    private final PieceCoordinate coordinate;
    private final double to;
    private final Chebyshev logOdds;

    /** The errors of the samples' log-odds, and what they make of the polynomial at each extremum between the roots. */
    private final double[] sampleErrors;

    private final double[] noise;
    private final double truncation;

    private PolynomialStretch(
            PieceCoordinate coordinate, double to, Chebyshev logOdds, double[] sampleErrors, CdfSample[] ends) {
        this.coordinate = coordinate;
        this.to = to;
        this.logOdds = logOdds;
        this.sampleErrors = sampleErrors;
        this.noise = Chebyshev.carriedErrors(sampleErrors);
        int nodes = sampleErrors.length;
        double error = TRUNCATION_FACTOR * nodes * logOdds.lastSize();
        for (int side = 0; side < 2; side++) {
            double residual = Math.abs(logOdds.at(2 * side - 1) - ends[side].logOdds());
            error = Math.max(error, CHECK_FACTOR * (residual - logOddsError(ends[side]) - noise[side * nodes]));
        }
        this.truncation = error;
    }

    /** The thresholds of so many nodes between the coordinate's origin and a greater value. Tripling keeps them all. */
    static double[] thresholds(PieceCoordinate coordinate, double to, int nodes) {
        double length = coordinate.forward(to);
        double[] x = new double[nodes];
        Arrays.setAll(x, k -> coordinate.backward((1 + Chebyshev.root(k, nodes)) / 2 * length));
        return x;
    }

    /** Whether a sample's log-odds are known well enough to fit or to check a polynomial. */
    static boolean hasDigits(CdfSample sample) {
        return logOddsError(sample) < MOST_SAMPLE_ERROR;
    }

    private static double logOddsError(CdfSample sample) {
        return sample.error() < sample.smallerTail()
                ? sample.error() / (sample.cdf() * sample.survival() * (1 - sample.error() / sample.smallerTail()))
                : Double.POSITIVE_INFINITY;
    }

    /** The polynomial through the samples at the {@link #thresholds}, if all have digits. */
    static Optional<PolynomialStretch> through(
            PieceCoordinate coordinate, double to, List<CdfSample> samples, CdfSample left, CdfSample right) {
        if (!samples.stream().allMatch(PolynomialStretch::hasDigits)) {
            return Optional.empty();
        }
        double[] values = samples.stream().mapToDouble(CdfSample::logOdds).toArray();
        Chebyshev polynomial = Chebyshev.throughRoots(values);
        Chebyshev slope = polynomial.derivative();
        double length = coordinate.forward(to);
        double[] errors = new double[values.length];
        Arrays.setAll(errors, k -> {
            // The threshold was rounded to a double.
            double u = Chebyshev.root(k, values.length);
            double moved = 2 * coordinate.forward(samples.get(k).x()) / length - 1 - u;
            return logOddsError(samples.get(k)) + Math.abs(slope.at(u) * moved) + 4 * Math.ulp(1 + Math.abs(values[k]));
        });
        return Optional.of(new PolynomialStretch(coordinate, to, polynomial, errors, new CdfSample[] {left, right}));
    }

    /** The factor by which three times the nodes would lower the error, if the coefficients fall on as the last do. */
    double gainFromTripling() {
        double fall = logOdds.sizeOfQuarter(4) / Math.max(logOdds.sizeOfQuarter(3), Double.MIN_NORMAL);
        return 3 * StrictMath.pow(fall, 8.0 * sampleErrors.length / logOdds.degree());
    }

    @Override
    public CdfSample end(boolean upper) {
        CdfSample value = CdfSample.ofLogOdds(upper ? to : coordinate.origin(), logOdds.at(upper ? 1 : -1), 0);
        return value.withError(error(value, noise[upper ? sampleErrors.length : 0] + truncation));
    }

    private static double error(CdfSample value, double ofLogOdds) {
        return Math.min(value.cdf() * value.survival() * StrictMath.expm1(Math.min(ofLogOdds, 1e2)), 1);
    }

    @Override
    public void errors(ErrorSink sink) {
        rising(logOdds, 0, sink);
    }

    @Override
    public boolean isLimitedByNoise() {
        double mean = Arrays.stream(sampleErrors).reduce(0, Double::sum) / sampleErrors.length;
        return truncation <= TRUNCATION_FACTOR * sampleErrors.length * mean;
    }

    @Override
    public boolean hasUnevenNoise() {
        double[] sorted = Arrays.stream(sampleErrors).sorted().toArray();
        return sorted[sorted.length - 1] > UNEVEN_NOISE * sorted[sorted.length / 2];
    }

    @Override
    public LogOddsPiece joined(double atStart, double atEnd, ErrorSink sink) {
        double dropped =
                DROPPED_SHARE * (truncation + Arrays.stream(noise).min().orElseThrow());
        Chebyshev shorter = logOdds.withoutLast(dropped);
        double startMove = atStart - shorter.at(-1);
        double endMove = atEnd - shorter.at(1);
        Chebyshev moved = shorter.plus(1, Chebyshev.line(startMove, endMove));
        return LogOddsPiece.upTo(
                to, coordinate, rising(moved, dropped + Math.max(Math.abs(startMove), Math.abs(endMove)), sink));
    }

    /**
     * A polynomial, blended with as much of its chord as makes it rise: where the cdf is nearly flat, noise can make it
     * fall. The sink takes the errors, with the blend's and a further one.
     */
    private Chebyshev rising(Chebyshev polynomial, double further, ErrorSink sink) {
        Chebyshev chord = Chebyshev.line(polynomial.at(-1), polynomial.at(1));
        double fall = -polynomial.derivative().minimum();
        double rise = Math.max(polynomial.at(1) - polynomial.at(-1), 0) / 2;
        double share = fall > 0 ? Math.min(CHORD_FACTOR * fall / (fall + rise), 1) : 0;
        Chebyshev toChord = chord.plus(-1, polynomial);
        Chebyshev blend = share == 1 ? chord : polynomial.plus(share, toChord);
        int nodes = sampleErrors.length;
        double common = truncation + further + share * toChord.bound();
        for (int k = 0; k <= nodes; k++) {
            double nearby = Math.max(noise[k], Math.max(noise[Math.max(k - 1, 0)], noise[Math.min(k + 1, nodes)]));
            CdfSample value = CdfSample.ofLogOdds(to, blend.at(Chebyshev.node(k, nodes)), 0);
            sink.accept(value.smallerTail(), error(value, nearby + common));
        }
        return blend;
    }
}
