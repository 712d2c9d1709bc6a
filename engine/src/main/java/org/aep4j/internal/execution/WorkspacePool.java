package org.aep4j.internal.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The workspaces of one call: a set of buffers for each worker. They are made when first needed, and never more than
 * the memory budget allows. Safe to share between threads.
 */
public final class WorkspacePool<W> {
    private final int size;
    private final Supplier<W> factory;
    private final ArrayDeque<W> idle = new ArrayDeque<>();
    private final List<W> all = new ArrayList<>();

    public WorkspacePool(int size, Supplier<W> factory) {
        this.size = size;
        this.factory = factory;
    }

    /** The most workspaces that may be in use at once. The {@link Scheduler} gives a job no more threads than this. */
    int size() {
        return size;
    }

    /** A workspace for this thread alone, until it is released. */
    synchronized W acquire() {
        if (!idle.isEmpty()) {
            return idle.pop();
        }
        W workspace = factory.get();
        all.add(workspace);
        return workspace;
    }

    synchronized void release(W workspace) {
        idle.push(workspace);
    }

    /** A workspace for the caller's thread, to be used only while no job is running. */
    public W anyIdle() {
        W workspace = acquire();
        release(workspace);
        return workspace;
    }

    /** Every workspace made so far, for gathering results while none is in use. */
    public synchronized List<W> all() {
        return List.copyOf(all);
    }
}
