package org.aep4j.internal.execution;

import java.util.List;
import java.util.stream.Stream;

/**
 * The indexes of the pieces that are still to be done, as one interval for each worker. A worker takes its own in order,
 * which keeps its caches warm, and then steals the upper half of the longest other. Safe to share between threads.
 */
final class WorkStealingRanges {
    static final long NONE = -1;

    private static final class Interval {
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

        /** A single piece goes to the thief. */
        synchronized void giveHalfTo(Interval thief) {
            long middle = (from + to) >>> 1;
            thief.set(middle, to);
            to = middle;
        }
    }

    private final List<Interval> intervals;

    /** Worker 0 starts with them all. */
    WorkStealingRanges(long count, int workers) {
        intervals = Stream.generate(Interval::new).limit(workers).toList();
        intervals.get(0).set(0, count);
    }

    /** A worker's next piece. Once that is {@link #NONE}, every piece has been taken. */
    long take(int worker) {
        Interval own = intervals.get(worker);
        long piece = own.takeFirst();
        return piece == NONE ? steal(own) : piece;
    }

    /** One thief at a time, so that none overlooks pieces on their way to another. */
    private synchronized long steal(Interval own) {
        long piece = NONE;
        while (piece == NONE) {
            Interval longest = own;
            for (Interval other : intervals) {
                longest = other.length() > longest.length() ? other : longest;
            }
            if (longest == own) {
                return NONE;
            }
            longest.giveHalfTo(own);
            piece = own.takeFirst();
        }
        return piece;
    }
}
