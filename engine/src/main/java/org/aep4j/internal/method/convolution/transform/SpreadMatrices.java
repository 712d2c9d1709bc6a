package org.aep4j.internal.method.convolution.transform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The matrices that the amounts of one pass share, up to a size in all. Safe to share between threads. */
final class SpreadMatrices {
    private final Map<SegmentLayout, SpreadMatrix> known = new ConcurrentHashMap<>();
    private final AtomicLong room;

    SpreadMatrices(long bytes) {
        this.room = new AtomicLong(bytes);
    }

    /** The layout must not change afterwards. */
    SpreadMatrix of(SegmentLayout layout) {
        SpreadMatrix matrix = known.get(layout);
        if (matrix == null) {
            matrix = layout.matrix();
            if (room.addAndGet(-matrix.bytes()) >= 0) {
                known.putIfAbsent(layout, matrix);
            }
        }
        return matrix;
    }

    boolean holds(SegmentLayout layout) {
        return known.containsKey(layout);
    }
}
