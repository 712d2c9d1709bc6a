package org.aep4j.internal.numerics.kernel;

import java.util.ArrayDeque;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warms vector kernels up in the order in which they are asked for, on a thread that lives only while it has work. */
final class WarmUpQueue implements AutoCloseable {
    private record Request(Set<Kernel> kernels, Consumer<Kernels> whenWarm) {}

    private final ArrayDeque<Request> requests = new ArrayDeque<>();
    private @Nullable Thread thread;
    private boolean working;
    private boolean closed;

    /** Hands the vector kernels over once these are fast, which may be never. */
    synchronized void add(Set<Kernel> kernels, Consumer<Kernels> whenWarm) {
        if (closed) {
            return;
        }
        requests.add(new Request(kernels, whenWarm));
        if (!working) {
            working = true;
            thread = new Thread(this::work, "aep4j-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private synchronized @Nullable Request next() {
        working = !closed && !requests.isEmpty();
        return working ? requests.remove() : null;
    }

    private void work() {
        Kernels vector = VectorSupport.get().kernels();
        for (Request request = next(); request != null; request = next()) {
            if (vector != null && warmUp(request.kernels(), vector)) {
                request.whenWarm().accept(vector);
            }
        }
    }

    private static boolean warmUp(Set<Kernel> kernels, Kernels vector) {
        WarmUp warmUp = new WarmUp();
        for (Kernel kernel : kernels) {
            if (!warmUp.run(kernel, vector)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        Thread last;
        synchronized (this) {
            closed = true;
            last = thread;
        }
        if (last != null) {
            last.interrupt();
            try {
                last.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
