package org.aep4j.internal.execution;

import java.util.List;
import java.util.stream.Stream;

/**
 * The indexes of the chunks that are still to be done, as one interval for each worker. A worker takes its own in
 * order, which keeps its caches warm, and then steals the upper half of the longest other. Safe to share between
 * threads.
 */
final class WorkStealingRanges {
    static final long NONE = -1;

    /** The chunks [from, to). */
    private static final class ChunkInterval {
        private volatile long from;
        private volatile long to;

        long length() {
            return to - from;
        }

        synchronized long takeFirst() {
            long first = from;
            if (first >= to) {
                return NONE;
            }
            from = first + 1;
            return first;
        }

        synchronized void set(long newFrom, long newTo) {
            from = newFrom;
            to = newTo;
        }

        /** Moves the upper half to the thief, which also gets the odd chunk. */
        synchronized void giveHalfTo(ChunkInterval thief) {
            long middle = (from + to) >>> 1;
            thief.set(middle, to);
            to = middle;
        }
    }

    private final List<ChunkInterval> intervals;

    /** Worker 0 starts with all the chunks. */
    WorkStealingRanges(long count, int workers) {
        intervals = Stream.generate(ChunkInterval::new).limit(workers).toList();
        intervals.get(0).set(0, count);
    }

    /** A worker's next chunk. Once that is {@link #NONE}, every chunk has been taken. */
    long take(int worker) {
        ChunkInterval own = intervals.get(worker);
        long chunk = own.takeFirst();
        return chunk == NONE ? steal(own) : chunk;
    }

    /**
     * Refills an empty interval and takes its first chunk. One thief at a time, so that none overlooks chunks on their
     * way to another.
     */
    private synchronized long steal(ChunkInterval own) {
        long chunk = NONE;
        while (chunk == NONE) {
            ChunkInterval longest = own;
            for (ChunkInterval other : intervals) {
                longest = other.length() > longest.length() ? other : longest;
            }
            if (longest == own) {
                return NONE;
            }
            longest.giveHalfTo(own);
            chunk = own.takeFirst();
        }
        return chunk;
    }
}
