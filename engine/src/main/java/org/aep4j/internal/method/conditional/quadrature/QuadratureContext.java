package org.aep4j.internal.method.conditional.quadrature;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * What the workers share over all passes at one threshold: the tail that is now integrated, and the limits on work.
 * Safe to share between threads.
 */
final class QuadratureContext {
    /** Evaluations that are made even after a timeout, so that there is a first result. Chosen; cost only. */
    private static final long ALWAYS_ALLOWED = 20_000;

    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final long maxEvaluations;
    private final long costPerEvaluation;
    private volatile boolean upper;

    /**
     * @param maxEvaluations the limit for all passes together
     * @param costPerEvaluation in the units of {@link KernelSource#expectWork}
     */
    QuadratureContext(KernelSource kernels, CallMonitor monitor, long maxEvaluations, long costPerEvaluation) {
        this.kernels = kernels;
        this.monitor = monitor;
        this.maxEvaluations = maxEvaluations;
        this.costPerEvaluation = costPerEvaluation;
    }

    Kernels kernels() {
        return kernels.current();
    }

    /** Whether the pass integrates P[f(X) > s], and not P[f(X) ≤ s]. */
    boolean isUpper() {
        return upper;
    }

    void setUpper(boolean upper) {
        this.upper = upper;
    }

    /**
     * Counts evaluations, and returns false if a work limit ends the pass. A pass's total does not depend on the
     * threads, so nor does whether it fits.
     */
    boolean count(int evaluations) {
        monitor.count(evaluations);
        kernels.expectWork(costPerEvaluation * evaluations);
        long counted = monitor.evaluations();
        return counted <= maxEvaluations && (counted <= ALWAYS_ALLOWED || !monitor.isOutOfTime());
    }
}
