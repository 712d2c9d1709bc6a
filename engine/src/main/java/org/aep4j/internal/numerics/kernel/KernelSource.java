package org.aep4j.internal.numerics.kernel;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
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
    private final WarmUpQueue warmUps = new WarmUpQueue();
    private final AtomicReference<@Nullable Kernels> onDemand = new AtomicReference<>();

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

    /** The kernels for tiles, which switch together. Their {@link Kernels#blocks} are not warmed up with them. */
    public Kernels current() {
        return current;
    }

    /**
     * Kernels that switch one by one, each when it has done enough work to pay for its warm-up. They may be kept, and
     * need no {@link #expectWork}. They suit work that is in a few kernels, which differ from model to model.
     */
    public Kernels onDemand() {
        if (warmUpFrom == NEVER || current instanceof LibraryKernels) {
            return current;
        }
        if (onDemand.get() == null) {
            onDemand.compareAndSet(null, new MeteredKernels(new KernelMeter(warmUps)));
        }
        return Objects.requireNonNull(onDemand.get());
    }

    /**
     * Says how much work is about to be done. A <em>work unit</em> is the time of one value of an Archimedean joint
     * cdf.
     */
    public void expectWork(long workUnits) {
        if (expectedWork.get() < warmUpFrom) {
            long before = expectedWork.getAndAdd(workUnits);
            if (before < warmUpFrom && before + workUnits >= warmUpFrom) {
                warmUps.add(Kernel.ofTiles(), vector -> current = vector);
            }
        }
    }

    @Override
    public void close() {
        warmUps.close();
    }
}
