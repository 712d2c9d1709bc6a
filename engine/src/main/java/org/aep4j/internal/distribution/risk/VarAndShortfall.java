package org.aep4j.internal.distribution.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Value-at-risk and expected shortfall at one confidence level α. For the upper tail, VaR is the lower quantile at α,
 * and ES = VaR + E[(S − VaR)⁺]/(1 − α). For the lower tail, VaR is that at 1 − α, and ES = VaR − E[(VaR − S)⁺]/(1 − α).
 * Both give an atom at the VaR its share of the tail.
 *
 * @param stopReason why a figure missed the tolerance; empty if both met it
 */
public record VarAndShortfall(ValueWithError valueAtRisk, ValueWithError shortfall, Optional<StopReason> stopReason) {
    /** The uninformative figures, for a call that was out of time before it had any. */
    public static final VarAndShortfall UNKNOWN = new VarAndShortfall(
            new ValueWithError(0, Double.POSITIVE_INFINITY),
            new ValueWithError(0, Double.POSITIVE_INFINITY),
            Optional.of(StopReason.TIMEOUT));

    /**
     * The figures for each probability, in the same order.
     *
     * @param probabilities those of the quantiles: α for the upper tail, and 1 − α for the lower
     * @param tolerance of each figure, in its own unit
     */
    public static List<VarAndShortfall> of(
            AggregateDistribution distribution,
            List<TargetProbability> probabilities,
            boolean upper,
            Tolerance tolerance) {
        List<VarAndShortfall> figures = once(distribution, probabilities, upper, tolerance);
        while (!figures.stream().allMatch(VarAndShortfall::converged) && distribution.allowMoreTime()) {
            List<VarAndShortfall> before = figures;
            List<VarAndShortfall> again =
                    Checkpoint.attempt(() -> once(distribution, probabilities, upper, tolerance), () -> before);
            figures = IntStream.range(0, before.size())
                    .mapToObj(i -> before.get(i).orBetter(again.get(i)))
                    .toList();
        }
        return figures;
    }

    /** The figures of so many like risks, added up. */
    public VarAndShortfall times(int count) {
        return count == 1 ? this : new VarAndShortfall(times(valueAtRisk, count), times(shortfall, count), stopReason);
    }

    private static ValueWithError times(ValueWithError figure, int count) {
        double product = count * figure.value();
        double rounding = Double.isFinite(product) ? Math.abs(Math.fma(count, figure.value(), -product)) : 0;
        return new ValueWithError(product, count * figure.error() + rounding);
    }

    /** These figures if they have converged, and otherwise the better of each. */
    private VarAndShortfall orBetter(VarAndShortfall later) {
        if (converged() || later.converged()) {
            return converged() ? this : later;
        }
        return new VarAndShortfall(
                later.valueAtRisk.error() < valueAtRisk.error() ? later.valueAtRisk : valueAtRisk,
                later.shortfall.error() < shortfall.error() ? later.shortfall : shortfall,
                later.stopReason);
    }

    private static List<VarAndShortfall> once(
            AggregateDistribution distribution,
            List<TargetProbability> probabilities,
            boolean upper,
            Tolerance tolerance) {
        List<QuantileEstimate> quantiles = new ArrayList<>();
        List<StopReason> quantileReasons = new ArrayList<>();
        for (TargetProbability p : probabilities) {
            quantiles.add(distribution.quantile(p, tolerance));
            quantileReasons.add(distribution.stopReason());
        }
        List<Integer> outermostFirst = IntStream.range(0, probabilities.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> probabilities.get(i).tail(upper)))
                .toList();
        VarAndShortfall[] figures = new VarAndShortfall[probabilities.size()];
        for (int i : outermostFirst) {
            figures[i] = at(
                    distribution,
                    quantiles.get(i),
                    quantileReasons.get(i),
                    probabilities.get(i).tail(upper),
                    upper,
                    tolerance);
        }
        return List.of(figures);
    }

    private static VarAndShortfall at(
            AggregateDistribution distribution,
            QuantileEstimate quantile,
            StopReason quantileReason,
            double tailProbability,
            boolean upper,
            Tolerance tolerance) {
        double sign = upper ? 1 : -1;
        double valueAtRisk = quantile.value();
        ValueWithError stopLoss = distribution.stopLoss(
                valueAtRisk,
                upper,
                tailProbability,
                integral -> tailProbability * tolerance.allowedError(valueAtRisk + sign * integral / tailProbability));
        double factor = sign / tailProbability;
        double shortfall = valueAtRisk + factor * stopLoss.value();
        double rounding =
                stopLoss.value() == 0 ? 0 : 2 * Math.ulp(Math.max(Math.abs(shortfall), Math.abs(valueAtRisk)));
        // The derivative in the VaR is ±(F(VaR) − p)/(1 − α), so the VaR's error enters only in second order.
        double error = Double.isInfinite(shortfall)
                ? 0
                : Math.abs(factor) * (stopLoss.error() + quantile.error() * quantile.cdfDeviation()) + rounding;
        Optional<StopReason> reason = Optional.empty();
        if (!(quantile.error() <= tolerance.allowedError(valueAtRisk))) {
            reason = Optional.of(quantileReason);
        } else if (!(error == 0 || error <= tolerance.allowedError(shortfall))) {
            reason = Optional.of(
                    Double.isInfinite(error)
                            ? Collections.min(List.of(distribution.stopReason(), StopReason.UNBOUNDED_TAIL))
                            : distribution.stopReason());
        }
        return new VarAndShortfall(
                new ValueWithError(valueAtRisk, quantile.error()), new ValueWithError(shortfall, error), reason);
    }

    /** The same figures, as converged if both are within a looser tolerance. */
    public VarAndShortfall convergedIfWithin(Tolerance tolerance) {
        boolean within = Stream.of(valueAtRisk, shortfall)
                .allMatch(figure -> figure.error() == 0
                        || (Double.isFinite(figure.error())
                                && figure.error() <= tolerance.allowedError(figure.value())));
        return within ? new VarAndShortfall(valueAtRisk, shortfall, Optional.empty()) : this;
    }

    /** Whether these have converged or else have less error than others, which have not converged. */
    public boolean isBetterThan(VarAndShortfall other) {
        double own = valueAtRisk.error() + shortfall.error();
        double others = other.valueAtRisk.error() + other.shortfall.error();
        return converged() || own < others || (own == others && valueAtRisk.error() < other.valueAtRisk.error());
    }

    public boolean converged() {
        return stopReason.isEmpty();
    }
}
