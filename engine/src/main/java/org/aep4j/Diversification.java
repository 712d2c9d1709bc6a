package org.aep4j;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A sum's figures beside those of its risks, each on its own. Immutable. */
public final class Diversification {
    private final TailRisk total;
    private final List<TailRisk> standalone;

    Diversification(TailRisk total, List<TailRisk> standalone) {
        this.total = total;
        this.standalone = List.copyOf(standalone);
    }

    public TailRisk total() {
        return total;
    }

    /** In the order of the marginals. For one with a count, they are the figures of all its risks added up. */
    public List<TailRisk> standalone() {
        return standalone;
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

    /** Whether the sum's figures and those of every risk met the accuracy. */
    public boolean converged() {
        return total.converged() && standalone.stream().allMatch(TailRisk::converged);
    }

    /** Why they have not {@link #converged}, if they have not: the sum's reason, or else the first risk's with one. */
    public Optional<StopReason> stopReason() {
        return Stream.concat(Stream.of(total), standalone.stream())
                .flatMap(risk -> risk.stopReason().stream())
                .findFirst();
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
