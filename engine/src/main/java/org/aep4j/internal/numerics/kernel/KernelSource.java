package org.aep4j.internal.numerics.kernel;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the kernels to use right now. Vector code is very slow until it has been compiled, so an automatic source
 * starts with the scalar twin, warms the vector kernels in the background once enough work has been announced, and
 * then switches. The bits are the same, so the moment of the switch does not matter.
 */
public final class KernelSource implements AutoCloseable {
    /** Evaluations worth some seconds of scalar work: a shorter job would lose more to the compiler than it won. */
    private static final long WORTH_SHARING_A_PROCESSOR = 400_000_000;

    /** With a processor to spare the warm-up slows nobody, and only has to stand a chance of finishing. */
    private static final long WORTH_A_SPARE_PROCESSOR = 100_000_000;

    private static final long NEVER = 0;

    private final long warmUpFrom;
    private final AtomicLong announced = new AtomicLong();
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

    public static KernelSource automatic(int threads) {
        boolean spare = threads < Runtime.getRuntime().availableProcessors();
        return new KernelSource(
                VectorSupport.scalarKernels(), spare ? WORTH_A_SPARE_PROCESSOR : WORTH_SHARING_A_PROCESSOR);
    }

    public Kernels current() {
        return current;
    }

    /** Says that this many evaluations of a joint cdf are about to be made. */
    public void announce(long evaluations) {
        if (announced.get() < warmUpFrom && announced.addAndGet(evaluations) >= warmUpFrom) {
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
