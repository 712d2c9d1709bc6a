package org.aep4j.internal.risk;

import org.aep4j.internal.curve.Sample;
import org.aep4j.internal.curve.Fitter;
import java.util.Optional;
import org.aep4j.internal.outline.Outline;
import java.util.List;
import org.aep4j.internal.curve.Figure;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.curve.Prober;

/**
 * The integral of a tail from a threshold outward, in stretches that grow until the outline's bound on the rest is small.
 * A tail that outlasts the range of doubles is continued as the power law that it has become.
 */
final class TailIntegral {
    /** Stretches end here, far enough inside the marginals' own range. */
    private static final double FARTHEST = 1e120;

    private static final double SMALLEST_TAIL = 1e-250;

    /** No stretch is fitted more coarsely than this. */
    private static final double COARSEST = 0.02;

    /** The stretches take this share of the allowed error, then a little less each, and so in all under a half. */
    private static final double FIRST_SHARE = 0.15;

    private static final double SHRINK = 0.65;

    /** A tail whose power changes more than this over thirty decades is no power law yet. */
    private static final double STEADY_POWER = 0.02;

    private final Prober prober;
    private final Outline outline;
    private final boolean above;
    private final double sign;

    TailIntegral(Prober prober, boolean above) {
        this.prober = prober;
        this.outline = prober.outline;
        this.above = above;
        this.sign = above ? 1 : -1;
    }

    /** The integral between two thresholds, with a relative error or else an absolute one. */
    Figure between(double one, double other, double absolute, double relative) {
        double from = Math.min(one, other);
        double to = Math.max(one, other);
        return from == to
                ? Figure.ZERO
                : Fitter.fit(prober, from, to, absolute / (to - from), Math.min(relative, COARSEST)).integral(above);
    }

    /** @param allowed the error that is allowed, given the integral so far */
    Figure beyond(double start, double tail, DoubleUnaryOperator allowed) {
        if (outline.hasInfiniteMean(above) || (outline.excessBound(sign * FARTHEST, 1, above) > allowed.applyAsDouble(0) && diverges())) {
            return new Figure(Double.POSITIVE_INFINITY, 0);
        }
        Figure sum = Figure.ZERO;
        double x = start;
        double step = firstStep(start, tail);
        double growth = 8;
        for (double share = FIRST_SHARE; ; share = Math.max(share * SHRINK, 0.01)) {
            Sample here = prober.at(x, 0, COARSEST);
            double most = here.tail(above) + here.error();
            double rest = outline.excessBound(x, most, above);
            boolean lost = here.error() > here.tail(above) && x != start;
            if (rest <= 0.5 * allowed.applyAsDouble(sum.value()) || lost || prober.isOutOfTime()) {
                return sum.plus(new Figure(0, rest));
            }
            if (sign * x >= FARTHEST || most < SMALLEST_TAIL) {
                return sum.plus(powerLawBeyond(x, rest));
            }
            double next = sign * Math.min(Math.min(sign * x + step, sign * outline.end(above)), FARTHEST);
            double size = roughIntegral(x, next);
            double budget = share * allowed.applyAsDouble(sum.value() + size / 2);
            sum = sum.plus(between(x, next, budget / 2, budget / 2 / size));
            x = next;
            step *= growth;
            growth = Math.min(Math.max(growth, growth * growth / 4), 1e20);
        }
    }

    /** About the distance over which the tail falls to a tenth. */
    private double firstStep(double start, double tail) {
        double step = Math.max(sign * (outline.bound(tail / 10, above) - start), 16 * Math.ulp(start));
        while (step > 1e3 * Math.ulp(start) && !prober.isOutOfTime() && prober.at(start + sign * step / 4, tail / 100, 0.1).tail(above) < tail / 10 && step > 1e-6 * outline.spread()) {
            step /= 4;
        }
        return step;
    }

    /** Within a few percent, from samples that cost little. */
    private double roughIntegral(double from, double to) {
        Sample first = prober.at(from, 0, COARSEST);
        double floor = first.tail(above) * Math.max(Math.abs(from - outline.centre()), outline.spread()) * 1e-3;
        Figure rough = between(from, to, Math.min(floor, first.tail(above) * Math.abs(to - from) * 1e-3), COARSEST);
        return Math.max(rough.value() + rough.error(), Double.MIN_NORMAL);
    }

    /** The power at which the tail falls between two distances, or nothing if the samples do not show it. */
    private Optional<Figure> power(double near, double far) {
        List<Sample> ends = prober.at(new double[] {sign * near, sign * far}, 0, 1e-10);
        double noise = ends.stream().mapToDouble(end -> end.error() / end.tail(above)).sum();
        double span = StrictMath.log(far / near);
        return noise < 0.5
                ? Optional.of(new Figure(StrictMath.log(ends.get(0).tail(above) / ends.get(1).tail(above)) / span, 2 * noise / span + 1e-14))
                : Optional.empty();
    }

    private boolean diverges() {
        Optional<Figure> last = power(1e90, FARTHEST).filter(power -> power.value() <= 1 + Math.min(power.error(), 1e-9));
        return last.isPresent()
                && power(1e60, 1e90).filter(power -> Math.abs(power.value() - last.get().value()) < STEADY_POWER).isPresent();
    }

    private Figure powerLawBeyond(double x, double bound) {
        double far = sign * x;
        Optional<Figure> last = far > 1e20 ? power(far * 1e-5, far) : Optional.empty();
        Optional<Figure> earlier = last.flatMap(power -> power(far * 1e-10, far * 1e-5));
        if (last.isEmpty() || earlier.isEmpty()) {
            return new Figure(0, bound);
        }
        double excess = last.get().value() - 1;
        // The power goes on drifting over the 1/excess of the logarithm that the rest of the integral spans.
        double drift = Math.max(Math.abs(last.get().value() - earlier.get().value()) - last.get().error() - earlier.get().error(), 0);
        double doubt = 2 * drift * (1 + 0.1 / Math.abs(excess)) + last.get().error();
        Sample end = prober.at(x, 0, 1e-10);
        double value = far * end.tail(above) / excess;
        return excess > doubt
                ? new Figure(value, value * (doubt / (excess - doubt) + end.error() / end.tail(above)))
                : new Figure(0, Double.POSITIVE_INFINITY);
    }
}
