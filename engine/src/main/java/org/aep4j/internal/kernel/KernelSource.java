package org.aep4j.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the kernels to use right now. Vector code is very slow until it has been compiled, so an automatic source
 * starts with the scalar twin, warms the vector kernels in the background once enough work has been announced, and
 * then switches. The bits are the same, so the moment of the switch does not matter.
 */
public final class KernelSource implements AutoCloseable {
    /** About the scalar work that costs as much as the warm-up, which is lost on a job that ends sooner. */
    private static final long WORTH_WARMING_UP = 40_000_000;

    private final boolean automatic;
    private final AtomicLong announced = new AtomicLong();
    private volatile Kernels current;
    private @Nullable Thread warmUp;
    private boolean closed;

    private KernelSource(Kernels initial, boolean automatic) {
        this.current = initial;
        this.automatic = automatic;
    }

    public static KernelSource fixed(Kernels kernels) {
        return new KernelSource(kernels, false);
    }

    public static KernelSource automatic() {
        return new KernelSource(VectorSupport.scalarKernels(), true);
    }

    public Kernels current() {
        return current;
    }

    /** Says that this many evaluations of a joint cdf are about to be made. */
    public void announce(long evaluations) {
        if (automatic && announced.get() < WORTH_WARMING_UP && announced.addAndGet(evaluations) >= WORTH_WARMING_UP) {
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
