package org.aep4j.internal.method;

import org.aep4j.internal.numerics.kernel.KernelSource;

/**
 * The rough cost of one probability, known before any work. It steers {@code auto}, and never enters a stated error.
 *
 * @param dimension of the integral that the method evaluates
 * @param evaluationTime of one evaluation, in units of one evaluation of quadrature's integrand
 * @param firstEvaluations how many should be allowed for a first result
 * @param evaluationLimit the most that the call's options, or else the method's default, allow
 */
public record MethodCost(int dimension, double evaluationTime, double firstEvaluations, long evaluationLimit) {
    /**
     * One node of quadrature's integrand for a sum, in the work units of {@link KernelSource#expectWork}.
     */
    public static final int WORK_UNITS_PER_NODE = 25;

    /** Whether the limit allows a first result. */
    public boolean affordsFirstResult() {
        return (double) evaluationLimit >= firstEvaluations;
    }
}
