package org.aep4j.internal.numerics.kernel;

import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Counts the work of each scalar kernel, and replaces it with the vector one when that is worth a warm-up. Work is in
 * <em>operations</em>: the time of one fused multiply-add in a scalar loop.
 */
@SuppressWarnings("EnumOrdinal")
final class KernelMeter {
    /**
     * The work of all kernels before any is warmed up: about half a second. The first warm-up costs that much, since it
     * warms the Vector API too. An idle processor does not help, for in a young JVM it is the compiler that is busy. By
     * trial; affects only the cost.
     */
    private static final long WORK_BEFORE_FIRST = 3_000_000_000L;

    /** The work of one kernel that pays for compiling it. By trial; affects only the cost. */
    private static final long LEAST_WORK = 50_000_000;

    /** The work of a kernel that has been handed to the queue. */
    private static final long QUEUED = Long.MIN_VALUE;

    private final WarmUpQueue warmUps;
    private final AtomicLong workUntilFirst = new AtomicLong(WORK_BEFORE_FIRST);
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
        if (work.get(index) >= 0) {
            boolean due = work.addAndGet(index, operations) >= LEAST_WORK;
            if ((workUntilFirst.get() <= 0 || workUntilFirst.addAndGet(-operations) <= 0) && due) {
                queueThoseDue();
            }
        }
        return chosen.get(index);
    }

    /** The busiest first. */
    private synchronized void queueThoseDue() {
        while (true) {
            Kernel busiest = Kernel.EXP;
            for (Kernel kernel : Kernel.values()) {
                busiest = work.get(kernel.ordinal()) > work.get(busiest.ordinal()) ? kernel : busiest;
            }
            int index = busiest.ordinal();
            if (work.get(index) < LEAST_WORK) {
                return;
            }
            work.set(index, QUEUED);
            warmUps.add(Set.of(busiest), vector -> chosen.set(index, vector));
        }
    }
}
