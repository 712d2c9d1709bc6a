package org.aep4j.internal.numerics.kernel;

import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Counts the work of each scalar kernel, and replaces it with the vector one when that is worth a warm-up. Work is in
 * <em>operations</em>: the time of one fused multiply-add in a scalar loop.
 */
final class KernelMeter {
    /**
     * The work of one kernel that starts its warm-up, which costs about as much. By trial; affects only the cost.
     */
    private static final long WARM_UP_FROM = 200_000_000;

    private final WarmUpQueue warmUps;
    private final AtomicLongArray work = new AtomicLongArray(Kernel.values().length);
    private final AtomicReferenceArray<Kernels> chosen = new AtomicReferenceArray<>(Kernel.values().length);

    KernelMeter(WarmUpQueue warmUps) {
        this.warmUps = warmUps;
        for (int i = 0; i < chosen.length(); i++) {
            chosen.set(i, VectorSupport.scalarKernels());
        }
    }

    /** The kernels that are to do this work. */
    Kernels choose(Kernel kernel, long operations) {
        int index = kernel.ordinal();
        if (work.get(index) < WARM_UP_FROM) {
            long before = work.getAndAdd(index, operations);
            if (before < WARM_UP_FROM && before + operations >= WARM_UP_FROM) {
                warmUps.add(Set.of(kernel), vector -> chosen.set(index, vector));
            }
        }
        return chosen.get(index);
    }
}
