package org.aep4j.internal.distribution.risk;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.internal.distribution.curve.CachingCdfSampler;
import org.aep4j.internal.numerics.ValueWithError;

/** Value-at-risk and expected shortfall at several levels, which share the integral of the tail. */
public final class VarAndShortfall {
    /** The figures at one level. */
    public record Result(ValueWithError quantile, ValueWithError shortfall, boolean converged) {}

    private VarAndShortfall() {}

    /** The shortfall is the mean of the quantiles beyond the level: the quantile, and the tail's integral over its mass. */
    public static List<Result> of(
            CachingCdfSampler sampler, List<ProbabilityLevel> targets, boolean above, Accuracy accuracy) {
        List<QuantileSearch.Result> quantiles = targets.stream()
                .map(target -> new QuantileSearch(sampler, target, accuracy).find())
                .toList();
        double sign = above ? 1 : -1;
        List<Integer> outermostFirst = IntStream.range(0, targets.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> targets.get(i).tail(above)))
                .toList();
        StopLossIntegral tail = new StopLossIntegral(sampler, above);
        Result[] results = new Result[targets.size()];
        ValueWithError integral = ValueWithError.ZERO;
        double reached = Double.NaN;
        boolean met = true;
        for (int i : outermostFirst) {
            ValueWithError quantile = quantiles.get(i).quantile();
            double start = quantile.value();
            double mass = targets.get(i).tail(above);
            DoubleUnaryOperator allowed = sum -> mass * allowed(accuracy, start + sign * sum / mass);
            if (Double.isFinite(integral.value()) && sign * start <= sign * reached) {
                double budget = StopLossIntegral.left(allowed.applyAsDouble(integral.value()), integral) / 3;
                integral = integral.plus(
                        tail.between(start, reached, budget, budget / (mass * Math.abs(reached - start))));
            }
            if (!(sign * start <= sign * reached)) {
                integral = tail.beyond(start, mass, allowed);
            } else if (met && integral.error() > allowed.applyAsDouble(integral.value())) {
                // A shortfall near 0 may need more of the tail's digits than the levels beyond it did.
                double wanted = allowed.applyAsDouble(integral.value());
                ValueWithError again = tail.beyond(start, mass, sum -> wanted);
                integral = again.error() < integral.error() ? again : integral;
            }
            met = integral.error() <= allowed.applyAsDouble(integral.value());
            reached = start;
            results[i] = result(quantiles.get(i), integral, sign / mass, accuracy);
        }
        return List.of(results);
    }

    private static double allowed(Accuracy accuracy, double value) {
        return accuracy.allowedError(Math.abs(value), Math.abs(value));
    }

    private static Result result(
            QuantileSearch.Result found, ValueWithError integral, double factor, Accuracy accuracy) {
        ValueWithError quantile = found.quantile();
        double value = quantile.value() + factor * integral.value();
        // The shortfall is stationary in the quantile, so that one's error counts only in second order.
        double error = Double.isInfinite(value)
                ? 0
                : Math.abs(factor) * (integral.error() + quantile.error() * found.doubt())
                        + (integral.value() == 0
                                ? 0
                                : 2 * Math.ulp(Math.max(Math.abs(value), Math.abs(quantile.value()))));
        boolean converged = quantile.error() <= allowed(accuracy, quantile.value())
                && (error == 0 || error <= allowed(accuracy, value));
        return new Result(quantile, new ValueWithError(value, error), converged);
    }
}
