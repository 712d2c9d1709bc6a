package org.aep4j.cli.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.aep4j.Method;

/** One method's trials, with more work in each, measured against a reference. */
public record Progression(Method method, List<Trial> trials, Reference reference) {
    /** Rounding can stop a method only once its error is below this share of the smaller tail. */
    private static final double NEAR_ROUNDING = 1e-9;

    /** The trial with the least stated error, and of those the first. */
    public Trial best() {
        return Collections.min(
                trials, Comparator.comparingDouble(trial -> trial.estimate().error()));
    }

    /** The trials whose error can be told. */
    public List<Trial> resolved() {
        return goesByStatedErrors()
                ? trials
                : trials.stream()
                        .filter(trial -> reference.resolves(trial.estimate()))
                        .toList();
    }

    public double error(Trial trial) {
        return goesByStatedErrors() ? trial.estimate().error() : reference.distanceTo(trial.estimate());
    }

    /**
     * Plain simulation knows its own scatter well. The first rounds of qmc overstate theirs, so a sharp reference tells
     * more.
     */
    private boolean goesByStatedErrors() {
        return method == Method.MC || (method == Method.QMC && !reference.isFarSharperThan(best().estimate()));
    }

    /** The power of {@link Trial#size} by which the error falls. */
    public OptionalDouble rate() {
        return rate(Trial::size);
    }

    /** The power of the time by which the error falls. Times that differ by noise alone give none. */
    public OptionalDouble timeRate() {
        OptionalDouble inTime = rate(Trial::seconds);
        return rate().isPresent() && inTime.orElse(0) < 0 ? inTime : OptionalDouble.empty();
    }

    private OptionalDouble rate(ToDoubleFunction<Trial> work) {
        return PowerLaw.exponent(PowerLaw.settled(beforeRounding(resolved())), work, this::error);
    }

    /** Up to the first trial with nine digits whose error the next one does not halve. */
    private List<Trial> beforeRounding(List<Trial> runs) {
        double small = NEAR_ROUNDING * Math.min(reference.cdf(), reference.survival());
        for (int next = 1; next < runs.size(); next++) {
            double error = error(runs.get(next - 1));
            if (error < small && error(runs.get(next)) > error / 2) {
                return runs.subList(0, next);
            }
        }
        return runs;
    }
}
