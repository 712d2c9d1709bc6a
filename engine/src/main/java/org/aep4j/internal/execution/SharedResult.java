package org.aep4j.internal.execution;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A costly value that one thread computes on first use, while any others wait under their own deadlines. If that thread
 * is unwound, nothing is kept, and the next one starts again.
 */
public final class SharedResult<T> {
    /** How long a waiting thread sleeps between two looks at its deadline. Chosen; it affects only the cost. */
    private static final long WAIT = TimeUnit.MILLISECONDS.toNanos(1);

    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable T value;

    /** The value, from the work if there is none yet. Any work must give an equal one. */
    public T get(Supplier<T> work) {
        T known = value;
        return known != null ? known : compute(work);
    }

    public boolean isKnown() {
        return value != null;
    }

    private T compute(Supplier<T> work) {
        if (lock.isHeldByCurrentThread()) {
            throw new IllegalStateException("a value is needed for its own computation");
        }
        while (!lock.tryLock()) {
            Checkpoint.check();
            LockSupport.parkNanos(this, WAIT);
        }
        try {
            T known = value;
            if (known == null) {
                known = work.get();
                value = known;
            }
            return known;
        } finally {
            lock.unlock();
        }
    }
}
