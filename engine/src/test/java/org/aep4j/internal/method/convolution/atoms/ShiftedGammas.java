package org.aep4j.internal.method.convolution.atoms;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.Sum;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A signed mixture of shifted gamma laws of scale 1, in which the shape 0 is an atom. Sums, compounds and layers of an
 * exponential law stay in this class, so it gives closed forms for books with atoms and kinks.
 */
final class ShiftedGammas {
    /** Shifts are whole numbers of this many to 1. */
    private static final double UNITS = 1e6;

    private static final double NEGLIGIBLE = 1e-24;

    private record Component(long shift, double shape) implements Comparable<Component> {
        @Override
        public int compareTo(Component other) {
            return shift != other.shift ? Long.compare(shift, other.shift) : Double.compare(shape, other.shape);
        }
    }

    private final Map<Component, Double> weights = new TreeMap<>();

    /** Adds a component. */
    ShiftedGammas with(double weight, double shift, double shape) {
        add(new Component(Math.round(shift * UNITS), shape), weight);
        return this;
    }

    private void add(Component component, double weight) {
        if (Math.abs(weight) > NEGLIGIBLE) {
            weights.merge(component, weight, Double::sum);
        }
    }

    int size() {
        return weights.size();
    }

    /** The layer of an exponential law. */
    static ShiftedGammas layer(double attachment, double limit) {
        double attached = Math.exp(-attachment);
        double exhausted = Math.exp(-attachment - limit);
        return new ShiftedGammas()
                .with(1 - attached, 0, 0)
                .with(attached, 0, 1)
                .with(-exhausted, limit, 1)
                .with(exhausted, limit, 0);
    }

    ShiftedGammas plus(ShiftedGammas other) {
        ShiftedGammas sum = new ShiftedGammas();
        weights.forEach((a, p) ->
                other.weights.forEach((b, q) -> sum.add(new Component(a.shift + b.shift, a.shape + b.shape), p * q)));
        return sum;
    }

    /** The sum of a number of copies, which has these masses up to a greatest. */
    ShiftedGammas compound(IntToDoubleFunction masses, int most) {
        ShiftedGammas mixture = new ShiftedGammas();
        ShiftedGammas power = new ShiftedGammas().with(1, 0, 0);
        for (int n = 0; n <= most; n++) {
            double mass = masses.applyAsDouble(n);
            power.weights.forEach((component, weight) -> mixture.add(component, mass * weight));
            power = n < most ? power.plus(this) : power;
        }
        return mixture;
    }

    /** The measure x·P[dx]. */
    ShiftedGammas sizeBiased() {
        ShiftedGammas biased = new ShiftedGammas();
        weights.forEach((component, weight) -> {
            biased.add(component, weight * component.shift / UNITS);
            biased.add(new Component(component.shift, component.shape + 1), weight * component.shape);
        });
        return biased;
    }

    /** The weighted sum of a function of each component's shape and of x less its shift. */
    private double sum(double x, DoubleBinaryOperator function) {
        Sum sum = Sum.create();
        weights.forEach((component, weight) ->
                sum.add(weight * function.applyAsDouble(component.shape, x - component.shift / UNITS)));
        return sum.getAsDouble();
    }

    /** The mass above x, or else up to it. */
    double tail(double x, boolean upper) {
        return sum(x, (shape, y) -> {
            if (y < 0 || shape == 0) {
                return y < 0 == upper ? 1 : 0;
            }
            return upper ? RegularizedGamma.Q.value(shape, y) : RegularizedGamma.P.value(shape, y);
        });
    }

    double atom(double x) {
        return sum(x, (shape, y) -> shape == 0 && y == 0 ? 1 : 0);
    }

    double density(double x) {
        return sum(x, (shape, y) -> shape == 0 || y <= 0 ? 0 : RegularizedGamma.P.derivative(shape, y));
    }

    /** The sum of the weights' sizes, times which the figures may have rounding. */
    double cancellation() {
        return weights.values().stream().mapToDouble(Math::abs).sum();
    }

    /** The shift of some component. */
    double breakpointNear(double x) {
        return weights.keySet().stream()
                .mapToDouble(component -> component.shift / UNITS)
                .reduce((a, b) -> Math.abs(a - x) <= Math.abs(b - x) ? a : b)
                .orElseThrow();
    }

    /** The lower quantile, by bisection. */
    double quantile(double p) {
        double low = -1;
        double high = 1;
        while (!reaches(high, p)) {
            high *= 2;
        }
        while (reaches(low, p)) {
            low *= 2;
        }
        for (int step = 0; step < 56; step++) {
            double middle = (low + high) / 2;
            low = reaches(middle, p) ? low : middle;
            high = low == middle ? high : middle;
        }
        double breakpoint = breakpointNear(high);
        return breakpoint > low && breakpoint <= high ? breakpoint : high;
    }

    private boolean reaches(double x, double p) {
        return p < 0.5 ? tail(x, false) >= p * (1 - 1e-13) : tail(x, true) <= (1 - p) * (1 + 1e-12);
    }
}
