package org.aep4j.internal.method.result;

import java.util.Arrays;
import java.util.List;
import org.aep4j.Method;
import org.aep4j.internal.numerics.Probability;

/**
 * The probability at one threshold, and the method that gave it. The public {@code Estimate} wraps it.
 *
 * @param absoluteAccuracyOnly whether {@code auto} sought relative accuracy in a far tail, and did not reach it
 */
public record CdfResult(double threshold, Method method, Outcome outcome, boolean absoluteAccuracyOnly) {
    public CdfResult(double threshold, Method method, Outcome outcome) {
        this(threshold, method, outcome, false);
    }

    /** The uninformative result, 0.5 ± 0.5, for a call that was out of time before it had another. */
    public static CdfResult unknown(double threshold, Method method) {
        return new CdfResult(threshold, method, Outcome.UNKNOWN);
    }

    public static List<CdfResult> unknown(double[] thresholds, Method method) {
        return Arrays.stream(thresholds).mapToObj(x -> unknown(x, method)).toList();
    }

    public Probability value() {
        return outcome.value();
    }

    public double error() {
        return outcome.value().error();
    }

    public boolean converged() {
        return outcome.converged();
    }

    public long evaluations() {
        return outcome.evaluations();
    }

    /** This result, charged with evaluations that were spent elsewhere. */
    public CdfResult withMoreEvaluations(long more) {
        return new CdfResult(
                threshold,
                method,
                new Outcome(value(), outcome.stopReason(), evaluations() + more, outcome.trace()),
                absoluteAccuracyOnly);
    }

    public CdfResult withAbsoluteAccuracyOnly() {
        return new CdfResult(threshold, method, outcome, true);
    }

    /** A later result if it has converged or has no more error, and otherwise this. It counts the work of both. */
    public CdfResult orBetter(CdfResult later) {
        return later.converged() || later.error() <= error()
                ? later.withMoreEvaluations(evaluations())
                : withMoreEvaluations(later.evaluations());
    }
}
