package org.aep4j.internal.distribution.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/**
 * Makes the parts of a figure add up to it, by sharing out their residual. As far as the figure's own error explains
 * the residual, it goes by the parts' sizes, which keeps their signs and leaves a 0 as it is. The rest goes by their
 * errors. Each part's error grows by what it was moved, and exact parts move only if all are exact.
 */
final class Balance {
    /** A residual within this share of the numbers that make it is rounding, and is left. Chosen; it moves no error. */
    private static final double ROUNDING = Math.ulp(1.0);

    private Balance() {}

    /** The parts stay as they are if the figure or one of them is infinite, or the figure is unknown. */
    static List<ValueWithError> of(StatedSum sum, ValueWithError figure, List<ValueWithError> parts) {
        Sum left = Sum.of(figure.value(), -sum.form().constant());
        double[] sizes = new double[parts.size()];
        double[] errors = new double[parts.size()];
        boolean anyUnknown = parts.stream().anyMatch(part -> Double.isInfinite(part.error()));
        boolean allExact = parts.stream().allMatch(part -> part.error() == 0);
        IntPredicate movable =
                entry -> allExact ? sum.varies(entry) : parts.get(entry).error() > 0;
        for (int entry = 0; entry < sizes.length; entry++) {
            ValueWithError part = parts.get(entry);
            left.add(-part.value());
            sizes[entry] = movable.test(entry) ? Math.abs(part.value()) : 0;
            errors[entry] = !anyUnknown ? part.error() : Double.isInfinite(part.error()) ? 1 : 0;
        }
        double residual = left.getAsDouble();
        if (!Double.isFinite(residual + figure.error()) || Math.abs(residual) <= ROUNDING * Math.abs(figure.value())) {
            return parts;
        }
        double allErrors = Sum.of(errors).getAsDouble();
        if (Sum.of(sizes).getAsDouble() == 0) {
            Arrays.setAll(sizes, entry -> movable.test(entry) ? 1 : 0);
        }
        double allSizes = Sum.of(sizes).getAsDouble();
        double bySize = allErrors == 0 ? residual : Math.min(Math.max(residual, -figure.error()), figure.error());
        return IntStream.range(0, sizes.length)
                .mapToObj(entry -> {
                    double move =
                            share(bySize, sizes[entry], allSizes) + share(residual - bySize, errors[entry], allErrors);
                    ValueWithError part = parts.get(entry);
                    double value = part.value() + move;
                    return new ValueWithError(value, part.error() + Math.abs(value - part.value()));
                })
                .toList();
    }

    private static double share(double amount, double weight, double allWeights) {
        return weight == 0 ? 0 : amount * (weight / allWeights);
    }
}
