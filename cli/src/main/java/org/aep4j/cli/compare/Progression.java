package org.aep4j.cli.compare;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.aep4j.Method;

/** One method's trials, with more work in each, measured against a reference. */
public record Progression(Method method, List<Trial> trials, Reference reference) {
    /** The trial with the least stated error, and of those the first. */
    public Trial best() {
        return trials.stream()
                .min(Comparator.comparingDouble(trial -> trial.estimate().error()))
                .orElseThrow();
    }

    /** The trials whose error can be told. */
    public List<Trial> resolved() {
        return trials.stream()
                .filter(trial -> Ladder.simulates(method) || reference.resolves(trial.estimate()))
                .toList();
    }

    /** A simulation's distance from the reference is one random draw, so its half-width is the better measure. */
    public double error(Trial trial) {
        return Ladder.simulates(method) ? trial.estimate().error() : reference.distanceTo(trial.estimate());
    }

    /** The power of the evaluations by which the error falls. */
    public OptionalDouble evaluationRate() {
        return rate(trial -> (double) trial.estimate().evaluations());
    }

    /** The power of the time by which the error falls. */
    public OptionalDouble timeRate() {
        return rate(Trial::seconds);
    }

    private OptionalDouble rate(ToDoubleFunction<Trial> work) {
        return PowerLaw.exponent(PowerLaw.settled(resolved()), work, this::error);
    }
}
