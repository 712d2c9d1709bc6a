package org.aep4j;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.result.Outcome;

/** A probability with its error. Immutable. */
public final class Estimate {
    private final double threshold;
    private final Method method;
    private final Outcome outcome;

    Estimate(double threshold, Method method, Outcome outcome) {
        this.threshold = threshold;
        this.method = method;
        this.outcome = outcome;
    }

    /** The trivial result, for a call that was out of time before it had another. */
    static Estimate unknown(double threshold, Method method) {
        return new Estimate(threshold, method, Outcome.UNKNOWN);
    }

    static List<Estimate> unknown(double[] thresholds, Method method) {
        return Arrays.stream(thresholds).mapToObj(x -> unknown(x, method)).toList();
    }

    Estimate withMoreEvaluations(long more) {
        return new Estimate(
                threshold,
                method,
                new Outcome(outcome.value(), outcome.converged(), outcome.evaluations() + more, outcome.trace()));
    }

    public double threshold() {
        return threshold;
    }

    /** The probability of at most the threshold. */
    public double cdf() {
        return outcome.value().cdf();
    }

    /** The probability of more than the threshold. It keeps its digits where {@code 1 - cdf()} would lose them. */
    public double survival() {
        return outcome.value().survival();
    }

    /**
     * A cautious estimate of the absolute error of the smaller of {@link #cdf} and {@link #survival}, with rounding.
     * The larger has one more rounding, of at most 6e-17. For {@link Method#QMC} and {@link Method#MC} it is a 99% half-width.
     */
    public double error() {
        return outcome.value().error();
    }

    /** Whether the accuracy was met and the levels were run, as far as the call asked for them. */
    public boolean converged() {
        return outcome.converged();
    }

    /** The method that was used, which is never {@link Method#AUTO}. */
    public Method method() {
        return method;
    }

    /** The values of the joint cdf or the integrand, or the simulated points, that were computed. */
    public long evaluations() {
        return outcome.evaluations();
    }

    /** The levels, passes or rounds that were completed. There are none where the answer needed no work. */
    public List<Level> trace() {
        return outcome.trace().stream().map(Level::new).toList();
    }

    @Override
    public String toString() {
        return "P[<= " + threshold + "] = " + cdf() + " +/- " + error() + " by " + method.id()
                + (converged() ? "" : ", not converged");
    }
}
