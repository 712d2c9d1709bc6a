package org.aep4j.internal.distribution.risk;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.distribution.curve.CachingCdfSampler;
import org.aep4j.internal.distribution.curve.CdfFitter;
import org.aep4j.internal.distribution.curve.CdfSample;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The integral of a tail from a threshold outward, in stretches that grow until the outline's bound on the rest is small.
 * A tail that outlasts the range of doubles is continued as the power law that it has become.
 */
final class StopLossIntegral {
    /** Stretches end here, far enough inside the marginals' own range. */
    private static final double FARTHEST = 1e120;

    /** Where the outline bounds nothing, a power law is trusted from this many spreads on. */
    private static final double SETTLED = 1e35;

    private static final double SMALLEST_TAIL = 1e-250;

    /** The relative accuracy of the samples that a far power is read from. */
    private static final double FINE = 1e-10;

    /** No stretch is fitted more coarsely than this. */
    private static final double COARSEST = 0.05;

    /** Each stretch may use this share of the error that is still allowed. Most use far less. */
    private static final double SHARE = 0.35;

    /** A tail whose power changes more than this over thirty decades is no power law yet. */
    private static final double STEADY_POWER = 0.02;

    private final CachingCdfSampler sampler;
    private final DistributionEnvelope envelope;
    private final boolean above;
    private final double sign;

    StopLossIntegral(CachingCdfSampler sampler, boolean above) {
        this.sampler = sampler;
        this.envelope = sampler.envelope;
        this.above = above;
        this.sign = above ? 1 : -1;
    }

    /** The integral between two thresholds, with a relative error or else an absolute one. */
    ValueWithError between(double one, double other, double absolute, double relative) {
        double from = Math.min(one, other);
        double to = Math.max(one, other);
        return from == to
                ? ValueWithError.ZERO
                : CdfFitter.integral(sampler, from, to, above, absolute, Math.min(relative, COARSEST));
    }

    /** @param allowed the error that is allowed, given the integral so far */
    ValueWithError beyond(double start, double tail, DoubleUnaryOperator allowed) {
        boolean unbounded = envelope.excessBound(sign * FARTHEST, 1, above) > allowed.applyAsDouble(0);
        if (envelope.hasInfiniteMean(above) || (unbounded && diverges())) {
            return new ValueWithError(Double.POSITIVE_INFINITY, 0);
        }
        ValueWithError sum = ValueWithError.ZERO;
        double x = start;
        double step = firstStep(start, tail);
        double growth = 16;
        while (true) {
            CdfSample here = sampler.at(x, 0, COARSEST);
            double most = here.tail(above) + here.error();
            double rest = envelope.excessBound(x, most, above);
            boolean lost = here.error() > here.tail(above) && x != start;
            if (rest <= SHARE * left(allowed.applyAsDouble(sum.value()), sum) || lost || sampler.isOutOfTime()) {
                return sum.plus(new ValueWithError(0, rest));
            }
            Optional<ValueWithError> steady = steadyBeyond(here, SHARE * left(allowed.applyAsDouble(sum.value()), sum));
            if (steady.isEmpty() && unbounded && sign * x > SETTLED * envelope.spread()) {
                double budget = SHARE * left(allowed.applyAsDouble(sum.value()), sum);
                steady = Optional.of(powerLawBeyond(x, rest)).filter(power -> power.error() <= budget);
            }
            if (steady.isPresent()) {
                return sum.plus(steady.get());
            }
            if (sign * x >= FARTHEST || most < SMALLEST_TAIL) {
                return sum.plus(powerLawBeyond(x, rest));
            }
            double enough = envelope.excessEnds(SHARE / 2 * left(allowed.applyAsDouble(sum.value()), sum), above);
            double next = sign * Math.min(Math.min(sign * x + step, sign * envelope.end(above)), FARTHEST);
            next = sign * enough > sign * x && sign * enough < sign * next ? enough : next;
            ValueWithError stretch = stretch(x, next, sum, allowed);
            if (stretch.error() > rest) {
                return sum.plus(new ValueWithError(0, rest));
            }
            sum = sum.plus(stretch);
            x = next;
            step *= growth;
            growth = Math.min(
                    Math.max(growth, growth * growth / 4), 1e6 + StrictMath.pow(Math.abs(x) / envelope.spread(), 0.3));
        }
    }

    /** Once the error is beyond mending, the rest need not be much better than what went before. */
    static double left(double allowed, ValueWithError sum) {
        return sum.error() < allowed ? Math.max(allowed - sum.error(), allowed / 20) : sum.error();
    }

    /** About the distance over which the tail falls to a tenth. */
    private double firstStep(double start, double tail) {
        double step = Math.max(sign * (envelope.bound(tail / 10, above) - start), 16 * Math.ulp(start));
        while (step > 1e3 * Math.ulp(start)
                && !sampler.isOutOfTime()
                && sampler.at(start + sign * step / 4, tail / 100, 0.1).tail(above) < tail / 10
                && step > 1e-6 * envelope.spread()) {
            step /= 4;
        }
        return step;
    }

    /** A rough fit, from samples that cost little, tells how many digits the stretch needs. */
    private ValueWithError stretch(double from, double to, ValueWithError sum, DoubleUnaryOperator allowed) {
        double width = Math.min(Math.abs(to - from), Math.max(Math.abs(from - envelope.centre()), envelope.spread()));
        double negligible = Math.max(
                SHARE * left(allowed.applyAsDouble(sum.value()), sum),
                sampler.at(from, 0, COARSEST).tail(above) * width * 1e-3);
        ValueWithError rough = between(from, to, negligible, COARSEST);
        double size = Math.max(rough.value() + rough.error(), Double.MIN_NORMAL);
        double budget = SHARE * left(allowed.applyAsDouble(sum.value() + rough.value()), sum);
        return rough.error() <= budget ? rough : between(from, to, budget / 4, budget / size);
    }

    /** The power at which the tail falls between two distances, or nothing if the samples do not show it. */
    private Optional<ValueWithError> power(double near, double far) {
        return power(near, far, FINE);
    }

    private Optional<ValueWithError> power(double near, double far, double relative) {
        List<CdfSample> ends = sampler.at(new double[] {sign * near, sign * far}, 0, relative);
        double noise =
                ends.stream().mapToDouble(end -> end.error() / end.tail(above)).reduce(0, Double::sum);
        double span = StrictMath.log(far / near);
        return noise < 0.5
                ? Optional.of(new ValueWithError(
                        StrictMath.log(ends.get(0).tail(above) / ends.get(1).tail(above)) / span,
                        2 * noise / span + 1e-14))
                : Optional.empty();
    }

    /** The rest, if the tail already falls at the one power that the outline's bound keeps from here on. */
    private Optional<ValueWithError> steadyBeyond(CdfSample here, double budget) {
        double far = sign * here.x();
        DoubleSummaryStatistics powers = envelope.powersBeyond(here.x(), above);
        double excess = powers.getMin() - 1;
        double range = powers.getMax() - powers.getMin();
        double room = budget / (far * here.tail(above)) * excess * excess;
        if (!(far > 1e3 * envelope.spread()
                && powers.getCount() > 2
                && excess > 0
                && 4 * range < Math.min(room, excess))) {
            return Optional.empty();
        }
        double relative = Math.min(room / (8 + 8 * excess), COARSEST);
        return power(far / 100, far, relative)
                .map(power -> {
                    CdfSample end = sampler.at(here.x(), 0, relative);
                    double doubt = 2 * (Math.abs(power.value() - powers.getMin()) + range) + power.error();
                    double value = far * end.tail(above) / excess;
                    return new ValueWithError(
                            value, value * (doubt / Math.max(excess - doubt, 0) + end.error() / end.tail(above)));
                })
                .filter(rest -> rest.error() <= budget);
    }

    private boolean diverges() {
        Optional<ValueWithError> last =
                power(1e90, FARTHEST).filter(power -> power.value() <= 1 + Math.min(power.error(), 1e-9));
        return last.isPresent()
                && power(1e60, 1e90)
                        .filter(power -> Math.abs(power.value() - last.get().value()) < STEADY_POWER)
                        .isPresent();
    }

    private ValueWithError powerLawBeyond(double x, double bound) {
        double far = sign * x;
        Optional<ValueWithError> last = far > 1e20 ? power(far * 1e-5, far) : Optional.empty();
        Optional<ValueWithError> earlier = last.flatMap(power -> power(far * 1e-10, far * 1e-5));
        if (last.isEmpty() || earlier.isEmpty()) {
            return new ValueWithError(0, bound);
        }
        double excess = last.get().value() - 1;
        // The power goes on drifting over the 1/excess of the logarithm that the rest of the integral spans.
        double drift = Math.max(
                Math.abs(last.get().value() - earlier.get().value())
                        - last.get().error()
                        - earlier.get().error(),
                0);
        double doubt = 2 * drift * (1 + 0.1 / Math.abs(excess)) + last.get().error();
        CdfSample end = sampler.at(x, 0, FINE);
        double value = far * end.tail(above) / excess;
        return excess > doubt
                ? new ValueWithError(value, value * (doubt / (excess - doubt) + end.error() / end.tail(above)))
                : new ValueWithError(0, Double.POSITIVE_INFINITY);
    }
}
