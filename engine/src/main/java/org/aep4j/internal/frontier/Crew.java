package org.aep4j.internal.frontier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** The workspaces of one call. They are made when first needed, never more than the memory budget has room for. */
public final class Crew<W> {
    private final Supplier<W> factory;
    private final Semaphore places;
    private final ArrayDeque<W> idle = new ArrayDeque<>();
    private final List<W> all = new ArrayList<>();

    public Crew(int size, Supplier<W> factory) {
        this.factory = factory;
        this.places = new Semaphore(size);
    }

    /** A workspace for this thread alone, until it is released. Waits while all are in use. */
    public W acquire() {
        places.acquireUninterruptibly();
        boolean acquired = false;
        try {
            W workspace = idleOrNew();
            acquired = true;
            return workspace;
        } finally {
            if (!acquired) {
                places.release();
            }
        }
    }

    private synchronized W idleOrNew() {
        if (!idle.isEmpty()) {
            return idle.pop();
        }
        W workspace = factory.get();
        all.add(workspace);
        return workspace;
    }

    public void release(W workspace) {
        synchronized (this) {
            idle.push(workspace);
        }
        places.release();
    }

    /** A workspace for the caller's thread, to be used only while no job is running. */
    public W idleMember() {
        W workspace = acquire();
        release(workspace);
        return workspace;
    }

    /** Every workspace made so far, for gathering results while none is in use. */
    public synchronized List<W> members() {
        return List.copyOf(all);
    }
}
