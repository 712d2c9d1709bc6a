package org.aep4j;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.jspecify.annotations.Nullable;

/** A sum's figures beside those of its risks, each on its own. Immutable. */
public final class Diversification {
    private final TailRisk total;
    private final List<TailRisk> standalone;
    private final @Nullable Allocation allocation;

    Diversification(TailRisk total, List<VarAndShortfall> standalone, @Nullable Allocation allocation) {
        this.total = total;
        this.standalone = standalone.stream()
                .map(own -> new TailRisk(total.level(), total.tail(), own))
                .toList();
        this.allocation = allocation;
    }

    public TailRisk total() {
        return total;
    }

    /** In the order of the marginals. For one with a count, they are the figures of all its risks added up. */
    public List<TailRisk> standalone() {
        return standalone;
    }

    /** The Euler contributions, if it comes from {@link Engine#diversificationWithAllocation}. */
    public Optional<Allocation> allocation() {
        return Optional.ofNullable(allocation);
    }

    /** How much better the sum's value-at-risk is than its risks' added up. With very heavy tails it is negative. */
    public double varBenefit() {
        return benefit(TailRisk::var);
    }

    public double varBenefitError() {
        return error(TailRisk::var, TailRisk::varError);
    }

    /** The same for the expected shortfall. There is none where a shortfall is infinite. */
    public OptionalDouble esBenefit() {
        double benefit = benefit(TailRisk::es);
        return Double.isFinite(benefit) ? OptionalDouble.of(benefit) : OptionalDouble.empty();
    }

    /** It is empty where {@link #esBenefit} is. */
    public OptionalDouble esBenefitError() {
        return esBenefit().isPresent()
                ? OptionalDouble.of(error(TailRisk::es, TailRisk::esError))
                : OptionalDouble.empty();
    }

    /** Whether the sum's figures and those of every risk met the accuracy, and any {@link #allocation} did. */
    public boolean converged() {
        return stopReason().isEmpty();
    }

    /** Why they have not {@link #converged}, if they have not: the sum's reason, a risk's or the allocation's. */
    public Optional<StopReason> stopReason() {
        return Stream.concat(Stream.of(total), standalone.stream())
                .flatMap(risk -> risk.stopReason().stream())
                .findFirst()
                .or(() -> allocation().flatMap(Allocation::stopReason));
    }

    private double benefit(ToDoubleFunction<TailRisk> figure) {
        double saved = standalone.stream().mapToDouble(figure).reduce(0, Double::sum) - figure.applyAsDouble(total);
        return (total.tail() == Tail.UPPER ? saved : -saved) + 0.0;
    }

    private double error(ToDoubleFunction<TailRisk> figure, ToDoubleFunction<TailRisk> error) {
        return Stream.concat(standalone.stream(), Stream.of(total))
                .mapToDouble(
                        risk -> error.applyAsDouble(risk) + standalone.size() * Math.ulp(figure.applyAsDouble(risk)))
                .reduce(0, Double::sum);
    }
}
