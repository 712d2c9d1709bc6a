package org.aep4j.internal.numerics.fourier;

import java.lang.ref.SoftReference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * The twiddle factors of a {@link FactorTree}, as a cosine and a tangent for each node. The root is node 1, and node k
 * has the children 2k and 2k + 1.
 */
final class Twiddles {
    /** Nodes between two polls of the deadline. Chosen, not fitted; affects only the cost. */
    private static final int NODES_PER_POLL = 1 << 10;

    /** A table serves every shorter transform too, so only the longest is kept, and only while there is memory. */
    private static final AtomicReference<SoftReference<double[]>> LONGEST =
            new AtomicReference<>(new SoftReference<>(new double[0]));

    private Twiddles() {}

    /** A shared table, only to be read, for the factors of z^m − i with at least this many leaves. */
    static double[] below(int leaves) {
        SoftReference<double[]> kept = Objects.requireNonNull(LONGEST.get());
        double[] table = kept.get();
        if (table == null || table.length < 2 * leaves) {
            table = ofTree(0.25, leaves);
            LONGEST.compareAndSet(kept, new SoftReference<>(table));
        }
        return table;
    }

    /** The table for the factors of z^leaves − exp(2πi·turns). The turns are no multiple of ½, so no cosine is 0. */
    static double[] ofTree(double turns, int leaves) {
        double[] table = new double[2 * leaves];
        for (int node = 1; node < leaves; node++) {
            if (node % NODES_PER_POLL == 0) {
                Checkpoint.poll();
            }
            int depth = Integer.numberOfTrailingZeros(Integer.highestOneBit(node));
            UnitPhases.set((turns + reversed(node, depth)) / (2 << depth), 0, table, 2 * node, table, 2 * node + 1);
            table[2 * node + 1] /= table[2 * node];
        }
        return table;
    }

    /** The lowest bits of a number, in reverse order. */
    static int reversed(int number, int bits) {
        return Integer.reverse(number) >>> 1 >>> (Integer.SIZE - 1 - bits);
    }
}
