package org.aep4j.internal.distribution.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tries one polynomial on a range, at doubling degrees, and checks it at fresh points. */
final class PolynomialFitter {
    private static final int LEAST_DEGREE = 8;
    private static final int MOST_DEGREE = 64;

    /** Samples get this much less error than is allowed, since interpolation magnifies it about three times. */
    static final double SAMPLE_SHARE = 5;

    /** A hidden step or kink leaves an error of up to this many times the degree times the last coefficients. */
    private static final double UNSEEN_COEFFICIENTS = 4;

    /** Places in [−1, 1] that are no degree's nodes. */
    private static final double[] FRESH = {-0.618, 0.29};

    private static final double FRESH_MARGIN = 4;

    /** Noise that is this much worse at one node than at the typical one is worth cutting off. */
    private static final double UNEVEN_NOISE = 30;

    private final CachingCdfSampler sampler;
    private final LogitCoordinate scale;
    private final double from;
    private final double to;
    private final double length;
    private final double allowed;
    private final double relative;
    private List<CdfSample> samples = List.of();

    /** The error that is allowed is that of the log-odds, and largest is the most that the smaller tail is. The scale's origin is the left end. */
    PolynomialFitter(
            CachingCdfSampler sampler, LogitCoordinate scale, double from, double to, double largest, double allowed) {
        this.sampler = sampler;
        this.scale = scale;
        this.from = from;
        this.to = to;
        this.length = scale.forward(to);
        this.allowed = Math.min(allowed, 0.1);
        this.relative = this.allowed * (1 - largest);
    }

    /** A piece that is good enough, or as good as the samples are. There is none if a split would do better. */
    Optional<CdfPiece> fit() {
        for (int degree = LEAST_DEGREE; degree <= MOST_DEGREE && !sampler.isOutOfTime(); degree *= 2) {
            int count = degree;
            samples = sample(IntStream.rangeClosed(0, count).mapToDouble(k -> Chebyshev.node(k, count)));
            double start = samples.get(0).logOdds();
            double[] values = samples.stream()
                    .mapToDouble(sample -> sample.logOdds() - start)
                    .toArray();
            double[] noises = samples.stream()
                    .mapToDouble(PolynomialFitter::noise)
                    .sorted()
                    .toArray();
            if (!(noises[degree] < 0.5)) {
                break;
            }
            Chebyshev polynomial = Chebyshev.through(values);
            Chebyshev slope = polynomial.derivative();
            double size = 1 + Math.abs(start) + Math.abs(values[degree]);
            double noise = (1 + 2 / Math.PI * StrictMath.log(degree + 1)) * (noises[degree] + rounding(slope, size));
            double unseen = UNSEEN_COEFFICIENTS * degree * polynomial.lastSize();
            if (noise > allowed
                    && noises[degree] > UNEVEN_NOISE * Math.max(noises[degree / 2], allowed / UNEVEN_NOISE)) {
                break;
            }
            double room = noise < 0.8 * allowed ? allowed - noise : 2 * noise;
            if (unseen <= room) {
                // Where the cdf is nearly flat, noise can make the polynomial fall.
                double lift = 1.5 * Math.max(PolynomialPiece.LEAST_SLOPE * Math.abs(values[degree]) - slope.least(), 0);
                unseen = Math.max(unseen, FRESH_MARGIN * missAtFreshPoints(polynomial, noise)) + lift;
                return unseen <= room
                        ? Optional.of(new PolynomialPiece(
                                samples.get(0), samples.get(degree), scale, polynomial.plusSlope(lift), noise + unseen))
                        : Optional.empty();
            }
            double decay = polynomial.sizeOfQuarter(4) / polynomial.sizeOfQuarter(3);
            if (!(unseen * StrictMath.pow(decay, 3.0 * (MOST_DEGREE - degree) / degree) <= room)) {
                break;
            }
        }
        return Optional.empty();
    }

    private List<CdfSample> sample(DoubleStream positions) {
        double[] thresholds = positions
                .map(u -> u == -1 ? from : u == 1 ? to : scale.backward((1 + u) / 2 * length))
                .toArray();
        return sampler.at(thresholds, 0, relative / SAMPLE_SHARE);
    }

    /** The error of a sample's log-odds. */
    private static double noise(CdfSample sample) {
        return sample.error() < sample.smaller()
                ? sample.error() / ((sample.cdf() * sample.survival()) * (1 - sample.error() / sample.smaller()))
                : 1;
    }

    /** That of the log-odds, and of the nodes, which are doubles. */
    private double rounding(Chebyshev slope, double size) {
        double moved = 0;
        for (int k = 0; k < samples.size(); k++) {
            double u = Chebyshev.node(k, samples.size() - 1);
            moved = Math.max(moved, Math.abs(slope.at(u) * (position(samples.get(k)) - u)));
        }
        return moved + 2 * Math.ulp(size);
    }

    private double position(CdfSample sample) {
        return 2 * (scale.forward(sample.x()) / length) - 1;
    }

    /** What the samples' own errors do not explain. */
    private double missAtFreshPoints(Chebyshev polynomial, double noise) {
        return sample(Arrays.stream(FRESH)).stream()
                .mapToDouble(
                        fresh -> Math.abs(samples.get(0).logOdds() + polynomial.at(position(fresh)) - fresh.logOdds())
                                - noise(fresh)
                                - noise)
                .reduce(0, Math::max);
    }
}
