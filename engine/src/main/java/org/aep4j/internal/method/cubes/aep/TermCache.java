package org.aep4j.internal.method.cubes.aep;

import java.util.Arrays;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The terms of recent coordinates, in one direct-mapped table for each axis. From three dimensions on, an axis has far
 * fewer coordinates than there are cubes, so a costly marginal is hardly ever called. It belongs to one thread.
 */
final class TermCache {
    static final int BYTES_PER_ENTRY = 2 * Long.BYTES;

    /** Added to a number, it leaves the nearest integer in the last bits. */
    private static final double ROUNDER = 0x1p52;

    /** The bits of no coordinate, and nor is its complement. */
    private static final long EMPTY = Long.MAX_VALUE;

    private final JointKernel kernel;
    private final int bits;

    /** Pairs of a coordinate and its term. While a term is awaited: the complemented key, and its place in the queue. */
    private final long[][] tables;

    private final double[] queue;
    private final long[] queuedKeys;
    private final int[] waiting;
    private final int[] waitingFor;

    /** Each axis gets 2^bits entries. */
    TermCache(JointKernel kernel, int bits, TileMath math) {
        this.kernel = kernel;
        this.bits = bits;
        this.tables = new long[kernel.dimension()][2 << bits];
        for (long[] table : tables) {
            Arrays.fill(table, EMPTY);
        }
        this.queue = math.newArray();
        this.queuedKeys = new long[queue.length];
        this.waiting = new int[queue.length];
        this.waitingFor = new int[queue.length];
    }

    int bits() {
        return bits;
    }

    /** Neighbours on the lattice get neighbouring slots, so that a subtree touches few lines of the processor's cache. */
    private int slot(double offset, double pointsPerUnit) {
        return ((int) Double.doubleToRawLongBits(offset * pointsPerUnit + ROUNDER) & ((1 << bits) - 1)) << 1;
    }

    /** Writes the terms of the offsets to {@code out}, from the index {@code target} on. */
    void terms(TileMath math, int axis, double pointsPerUnit, double[] offsets, int count, double[] out, int target) {
        long[] table = tables[axis];
        int misses = 0;
        for (int i = 0; i < count; i++) {
            long key = Double.doubleToRawLongBits(offsets[i]);
            int slot = slot(offsets[i], pointsPerUnit);
            if (table[slot] == key) {
                out[target + i] = Double.longBitsToDouble(table[slot + 1]);
            } else {
                waiting[misses++] = i;
            }
        }
        if (misses > 0) {
            compute(math, axis, pointsPerUnit, offsets, misses);
            for (int miss = 0; miss < misses; miss++) {
                out[target + waiting[miss]] = queue[waitingFor[miss]];
            }
        }
    }

    /** Computes the missing terms together, and each only once. */
    private void compute(TileMath math, int axis, double pointsPerUnit, double[] offsets, int misses) {
        long[] table = tables[axis];
        int queued = 0;
        for (int miss = 0; miss < misses; miss++) {
            double offset = offsets[waiting[miss]];
            long key = Double.doubleToRawLongBits(offset);
            int slot = slot(offset, pointsPerUnit);
            if (table[slot] != ~key) {
                table[slot] = ~key;
                table[slot + 1] = queued;
                queuedKeys[queued] = key;
                queue[queued++] = offset;
            }
            waitingFor[miss] = (int) table[slot + 1];
        }
        kernel.terms(math, axis, queue, queued);
        for (int i = 0; i < queued; i++) {
            int slot = slot(Double.longBitsToDouble(queuedKeys[i]), pointsPerUnit);
            table[slot] = queuedKeys[i];
            table[slot + 1] = Double.doubleToRawLongBits(queue[i]);
        }
    }
}
