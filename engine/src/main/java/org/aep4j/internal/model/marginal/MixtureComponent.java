package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.rounded;

import java.util.List;
import java.util.function.Function;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/** One component of a mixture, with its weight. */
record MixtureComponent(double weight, TileMarginal marginal) {
    /** Σ weight·term over some components. The weights have been normalised, and so rounded. */
    static ValueWithError weightedSum(List<MixtureComponent> components, Function<TileMarginal, ValueWithError> term) {
        Sum value = Sum.create();
        double error = 0;
        for (MixtureComponent component : components) {
            ValueWithError weighted = product(rounded(component.weight), term.apply(component.marginal));
            value.add(weighted.value());
            error += weighted.error() + Math.ulp(weighted.value());
        }
        return RunningError.of(value.getAsDouble(), error);
    }
}
