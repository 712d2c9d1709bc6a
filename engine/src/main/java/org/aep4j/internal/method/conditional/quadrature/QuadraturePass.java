package org.aep4j.internal.method.conditional.quadrature;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.Kernels;

/** What the workers of the current pass share: the tail that is integrated, and the limits on work. */
final class QuadraturePass {
    /** A timeout leaves this many evaluations alone, so that there is a first result. */
    private static final long ALWAYS_ALLOWED = 20_000;

    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final long allowed;
    private final long cost;
    private volatile boolean outside;

    /** The cost is that of one evaluation, in those that {@link KernelSource#announce} counts. */
    QuadraturePass(KernelSource kernels, CallMonitor monitor, long allowed, long cost) {
        this.kernels = kernels;
        this.monitor = monitor;
        this.allowed = allowed;
        this.cost = cost;
    }

    Kernels kernels() {
        return kernels.current();
    }

    boolean isOutside() {
        return outside;
    }

    void setOutside(boolean outside) {
        this.outside = outside;
    }

    /** Returns false to give up. A pass's total does not depend on the threads, so nor does whether it fits. */
    boolean count(int evaluations) {
        monitor.count(evaluations);
        kernels.announce(cost * evaluations);
        long counted = monitor.counted();
        return counted <= allowed && (counted <= ALWAYS_ALLOWED || !monitor.isOutOfTime());
    }
}
