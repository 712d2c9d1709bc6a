package org.aep4j.internal.method.cubes.aep;

import java.util.Arrays;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A cache of {@link JointKernel#terms}, with one direct-mapped table for each axis. A term is the part of the joint cdf
 * that depends on one coordinate, such as g_k(x_k) in an Archimedean cdf ψ(Σ g_k(x_k)). From three dimensions on, an
 * axis has far fewer distinct coordinates than there are cubes, so a costly marginal is seldom called. Not thread-safe.
 */
final class TermCache {
    static final int BYTES_PER_ENTRY = 2 * Long.BYTES;

    /** Adding 2^52 to a smaller number that is not negative leaves its nearest integer in the low bits of the sum. */
    private static final double ROUNDER = 0x1p52;

    /**
     * The key of an empty slot. These are the bits of a NaN, and their complement those of −0.0; neither is a
     * coordinate.
     */
    private static final long EMPTY = Long.MAX_VALUE;

    private final JointKernel kernel;
    private final int bits;

    /**
     * By axis, slots of two longs: the bits of a coordinate, which are the key, and those of its term. While the term
     * is being computed, the slot holds the complement of the key and the coordinate's index in the queue.
     */
    private final long[][] tables;

    /** The distinct coordinates that missed. The kernel replaces them with their terms. */
    private final double[] queue;

    private final long[] queuedKeys;

    /** By miss, its index in the caller's array. */
    private final int[] missIndexes;

    /** By miss, its index in the queue. */
    private final int[] queueIndexes;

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
        this.missIndexes = new int[queue.length];
        this.queueIndexes = new int[queue.length];
    }

    int bits() {
        return bits;
    }

    /**
     * The table index for a coordinate: the low bits of its lattice index. Neighbours on the lattice so get
     * neighbouring slots, and a subtree touches few lines of the processor's cache.
     */
    private int slot(double offset, double pointsPerUnit) {
        return ((int) Double.doubleToRawLongBits(offset * pointsPerUnit + ROUNDER) & ((1 << bits) - 1)) << 1;
    }

    /**
     * Writes the terms of some coordinates to {@code out}, from the index {@code target} on.
     *
     * @param pointsPerUnit the lattice size over the span
     * @param offsets the coordinates, measured from the lower end
     */
    void terms(TileMath math, int axis, double pointsPerUnit, double[] offsets, int count, double[] out, int target) {
        long[] table = tables[axis];
        int misses = 0;
        for (int i = 0; i < count; i++) {
            long key = Double.doubleToRawLongBits(offsets[i]);
            int slot = slot(offsets[i], pointsPerUnit);
            if (table[slot] == key) {
                out[target + i] = Double.longBitsToDouble(table[slot + 1]);
            } else {
                missIndexes[misses++] = i;
            }
        }
        if (misses > 0) {
            computeMisses(math, axis, pointsPerUnit, offsets, misses);
            for (int miss = 0; miss < misses; miss++) {
                out[target + missIndexes[miss]] = queue[queueIndexes[miss]];
            }
        }
    }

    /** Computes the terms that missed in one call of the kernel, each distinct one once, and stores them. */
    private void computeMisses(TileMath math, int axis, double pointsPerUnit, double[] offsets, int misses) {
        long[] table = tables[axis];
        int queued = 0;
        for (int miss = 0; miss < misses; miss++) {
            double offset = offsets[missIndexes[miss]];
            long key = Double.doubleToRawLongBits(offset);
            int slot = slot(offset, pointsPerUnit);
            if (table[slot] != ~key) {
                table[slot] = ~key;
                table[slot + 1] = queued;
                queuedKeys[queued] = key;
                queue[queued++] = offset;
            }
            queueIndexes[miss] = (int) table[slot + 1];
        }
        kernel.terms(math, axis, queue, queued);
        for (int i = 0; i < queued; i++) {
            int slot = slot(Double.longBitsToDouble(queuedKeys[i]), pointsPerUnit);
            table[slot] = queuedKeys[i];
            table[slot + 1] = Double.doubleToRawLongBits(queue[i]);
        }
    }
}
