package org.aep4j.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.Method;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/** A law in closed form, as a method would hold it. It counts one evaluation for each answer. */
abstract class ClosedFormDistribution implements AggregateDistribution, DistributionShape {
    /** The tests register it under this name. */
    static final Method ID = Method.QUADRATURE;

    private static final double ROUNDING = 1e-14;

    private final NavigableSet<Double> breakpoints;
    private int probabilityCount;
    private long evaluations;

    private ClosedFormDistribution(NavigableSet<Double> breakpoints) {
        this.breakpoints = breakpoints;
    }

    /** P[S > x] = (1 + x)^−shape, for a shape other than 1. */
    static ClosedFormDistribution lomax(double shape) {
        return new Lomax(shape);
    }

    /** Atoms with these masses. */
    static ClosedFormDistribution table(Map<Double, Double> masses) {
        return new Table(new TreeMap<>(masses));
    }

    abstract double tail(double x, boolean upper);

    abstract double quantileOf(TargetProbability p);

    /** The integral of a tail. One end may be infinite, on the side of that tail. */
    abstract double integral(double from, double to, boolean upper);

    abstract double massAt(double x);

    private ValueWithError answer(double value) {
        evaluations++;
        return new ValueWithError(value, Double.isFinite(value) ? ROUNDING * Math.abs(value) : 0);
    }

    @Override
    public DistributionShape shape() {
        return this;
    }

    @Override
    public List<CdfSample> probabilities(double[] thresholds, Tolerance tolerance) {
        probabilityCount += thresholds.length;
        return Arrays.stream(thresholds)
                .mapToObj(x -> new CdfSample(
                        x,
                        tail(x, false),
                        tail(x, true),
                        answer(Math.min(tail(x, false), tail(x, true))).error()))
                .toList();
    }

    @Override
    public QuantileEstimate quantile(TargetProbability p, Tolerance tolerance) {
        ValueWithError quantile = answer(quantileOf(p));
        return mayHaveAtomAt(quantile.value())
                ? QuantileEstimate.exact(quantile.value())
                : new QuantileEstimate(quantile.value(), quantile.error(), ROUNDING);
    }

    @Override
    public ValueWithError stopLoss(
            double retention, boolean upper, double tailProbability, DoubleUnaryOperator allowedError) {
        return answer(
                upper
                        ? integral(retention, Double.POSITIVE_INFINITY, true)
                        : integral(Double.NEGATIVE_INFINITY, retention, false));
    }

    @Override
    public ValueWithError stopLossBetween(double from, double to, boolean upper, Tolerance tolerance) {
        return answer(integral(from, to, upper));
    }

    @Override
    public ValueWithError atomMass(double x, Tolerance tolerance) {
        return answer(massAt(x));
    }

    @Override
    public Method method() {
        return ID;
    }

    @Override
    public boolean isSimulated() {
        return false;
    }

    @Override
    public long evaluations() {
        return evaluations;
    }

    @Override
    public int probabilityCount() {
        return probabilityCount;
    }

    @Override
    public boolean isOutOfTime() {
        return false;
    }

    @Override
    public double quantileBound(double tailProbability, boolean upper) {
        TargetProbability p = new TargetProbability(tailProbability, 1 - tailProbability);
        return Math.min(quantileOf(upper ? p.complement() : p), 1e100);
    }

    @Override
    public double breakpointAtOrBelow(double x) {
        return Objects.requireNonNullElse(breakpoints.floor(x), Double.NEGATIVE_INFINITY);
    }

    @Override
    public double breakpointAbove(double x) {
        return Objects.requireNonNullElse(breakpoints.higher(x), Double.POSITIVE_INFINITY);
    }

    @Override
    public OptionalDouble breakpointBetween(double from, double to) {
        return breakpointAbove(from) < to ? OptionalDouble.of(breakpointAbove(from)) : OptionalDouble.empty();
    }

    @Override
    public boolean mayHaveAtomAt(double x) {
        return massAt(x) > 0;
    }

    private static final class Lomax extends ClosedFormDistribution {
        private final double shape;

        Lomax(double shape) {
            super(new TreeSet<>(List.of(0.0)));
            this.shape = shape;
        }

        @Override
        public double end(boolean upper) {
            return upper ? Double.POSITIVE_INFINITY : 0;
        }

        @Override
        double tail(double x, boolean upper) {
            double logSurvival = -shape * Math.log1p(Math.max(x, 0));
            return upper ? Math.exp(logSurvival) : -Math.expm1(logSurvival);
        }

        @Override
        double quantileOf(TargetProbability p) {
            return Math.expm1(-(p.cdf() < 0.5 ? Math.log1p(-p.cdf()) : Math.log(p.survival())) / shape);
        }

        @Override
        double integral(double from, double to, boolean upper) {
            double low = Math.max(from, 0);
            double high = Math.max(to, 0);
            double ofSurvival = (Math.pow(1 + low, 1 - shape) - Math.pow(1 + high, 1 - shape)) / (shape - 1);
            return upper ? ofSurvival + Math.min(to, 0) - Math.min(from, 0) : high - low - ofSurvival;
        }

        @Override
        double massAt(double x) {
            return 0;
        }
    }

    private static final class Table extends ClosedFormDistribution {
        private final NavigableMap<Double, Double> masses;

        Table(NavigableMap<Double, Double> masses) {
            super(masses.navigableKeySet());
            this.masses = masses;
        }

        @Override
        public double end(boolean upper) {
            return upper ? masses.lastKey() : masses.firstKey();
        }

        @Override
        double tail(double x, boolean upper) {
            return (upper ? masses.tailMap(x, false) : masses.headMap(x, true))
                    .values().stream().mapToDouble(mass -> mass).sum();
        }

        @Override
        double quantileOf(TargetProbability p) {
            return masses.keySet().stream()
                    .filter(x -> p.residual(new CdfSample(x, tail(x, false), tail(x, true), 0)) >= -p.rounding())
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        double integral(double from, double to, boolean upper) {
            return masses.entrySet().stream()
                    .mapToDouble(atom -> {
                        double clamped = Math.min(Math.max(atom.getKey(), from), to);
                        return atom.getValue() * (upper ? clamped - from : to - clamped);
                    })
                    .sum();
        }

        @Override
        double massAt(double x) {
            return masses.getOrDefault(x, 0.0);
        }
    }
}
