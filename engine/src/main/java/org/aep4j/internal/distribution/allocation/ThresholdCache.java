package org.aep4j.internal.distribution.allocation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The best value so far at each threshold. It is computed again only for a tolerance that it misses, and that is new.
 */
final class ThresholdCache<T> {
    private record Attempted<T>(T value, double tolerance) {}

    private final BiFunction<Double, Double, T> compute;
    private final ToDoubleFunction<T> error;
    private final Map<Double, Attempted<T>> known = new HashMap<>();

    /** @param compute from a threshold and an absolute tolerance */
    ThresholdCache(BiFunction<Double, Double, T> compute, ToDoubleFunction<T> error) {
        this.compute = compute;
        this.error = error;
    }

    T at(double x, double tolerance) {
        Attempted<T> before = known.get(x);
        if (before != null && Math.min(before.tolerance, error.applyAsDouble(before.value)) <= tolerance) {
            return before.value;
        }
        T fresh = compute.apply(x, tolerance);
        T best = before == null || error.applyAsDouble(fresh) <= error.applyAsDouble(before.value)
                ? fresh
                : before.value;
        known.put(x, new Attempted<>(best, tolerance));
        return best;
    }
}
