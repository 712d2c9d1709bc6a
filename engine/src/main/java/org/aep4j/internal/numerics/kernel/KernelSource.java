package org.aep4j.internal.numerics.kernel;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the kernels to use right now. Vector code is very slow until it has been compiled, so an automatic source
 * starts with the scalar kernels, warms the vector ones up in the background once enough work is expected, and
 * then switches. The bits are the same, so the moment of the switch does not matter.
 */
public final class KernelSource implements AutoCloseable {
    /**
     * The expected work, in work units, at which the warm-up starts if every processor is in use. That is some seconds
     * of scalar work: a shorter job would lose more to the compiler than it won. By trial; affects only the cost.
     */
    private static final long WARM_UP_FROM_IF_BUSY = 400_000_000;

    /**
     * The same with a processor to spare, where the warm-up slows nobody and only has to stand a chance of finishing.
     * By trial; affects only the cost.
     */
    private static final long WARM_UP_FROM_IF_IDLE = 100_000_000;

    /** A starting count that {@link #expectWork} never crosses from below. */
    private static final long NEVER = 0;

    private final long warmUpFrom;
    private final AtomicLong expectedWork = new AtomicLong();
    private volatile Kernels current;
    private @Nullable Thread warmUp;
    private boolean closed;

    private KernelSource(Kernels initial, long warmUpFrom) {
        this.current = initial;
        this.warmUpFrom = warmUpFrom;
    }

    public static KernelSource fixed(Kernels kernels) {
        return new KernelSource(kernels, NEVER);
    }

    /** A source that switches to the vector kernels, for an engine with this many threads. */
    public static KernelSource automatic(int threads) {
        boolean hasIdleProcessor = threads < Runtime.getRuntime().availableProcessors();
        return new KernelSource(
                VectorSupport.scalarKernels(), hasIdleProcessor ? WARM_UP_FROM_IF_IDLE : WARM_UP_FROM_IF_BUSY);
    }

    public Kernels current() {
        return current;
    }

    /**
     * Says how much work is about to be done. A <em>work unit</em> is the time of one value of an Archimedean joint
     * cdf.
     */
    public void expectWork(long workUnits) {
        if (expectedWork.get() < warmUpFrom && expectedWork.addAndGet(workUnits) >= warmUpFrom) {
            startWarmUp();
        }
    }

    private synchronized void startWarmUp() {
        if (warmUp == null && !closed) {
            warmUp = new Thread(this::warmUpAndSwitch, "aep4j-warm-up");
            warmUp.setDaemon(true);
            warmUp.start();
        }
    }

    private void warmUpAndSwitch() {
        Kernels vector = VectorSupport.get().kernels();
        if (vector != null && new WarmUp().run(vector, current)) {
            current = vector;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (warmUp != null) {
            warmUp.interrupt();
            try {
                warmUp.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
